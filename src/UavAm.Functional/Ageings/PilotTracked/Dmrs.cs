namespace UavAm.Functional;

/// <summary>The bursts of pilots, DM-RS or PT-RS, and what happens to the channel from one to the next.</summary>
/// <param name="Symbols">n, the known symbols in one.</param>
/// <param name="Fading">What has faded at an age.</param>
/// <param name="Wear">Its wear at an age of one interval.</param>
/// <param name="Turn">σ_p², the variance of the motion's phase over one.</param>
/// <param name="Walk">W = 2πB × interval, that of the oscillators'.</param>
internal readonly record struct Dmrs(int Symbols, Fading Fading, double Wear, double Turn, double Walk)
{
    /// <summary>σ² = −ln C².</summary>
    public static double VarianceOf(double staleness) => Correlation.FromLoss(staleness).Variance;

    /// <summary>
    /// In one case of the fading, at a wear of the frame's estimate. Every variance but V counts only by its product
    /// with an MCS's SINR, so a margin on that SINR multiplies them.
    /// </summary>
    public Errors At(Radio radio, int index, double wear)
    {
        var odds = Fading.Odds(index, wear); // L/C²
        var recentOdds = Fading.Odds(index, Wear);
        var recent = recentOdds / (1 + recentOdds); // L_p
        var perKnown = radio.Margin * (1 + odds) / radio.Gain; // 1/(‖h‖²C²)
        var noise = perKnown / radio.Snr;
        return new(
            Noise: noise,
            Pilot: noise / Symbols,
            Recent: recent * perKnown,
            Fade: (odds + radio.EstimationError) / radio.Gain,
            Turn: radio.Margin * (Turn + 2 * odds * recent),
            Walk: radio.Margin * Walk);
    }

    /// <summary>The variances that disturb a symbol, over the power of the mean combined gain.</summary>
    /// <param name="Noise">N = 1/a.</param>
    /// <param name="Pilot">P = N/n, the burst's noise.</param>
    /// <param name="Recent">F = L_p/(‖h‖²C²), the fading since the burst.</param>
    /// <param name="Fade">V = b/a, the fading since the frame's estimate, which only weakens the signal.</param>
    /// <param name="Turn">τ, the motion's turn since the burst and the fall of the mean gain.</param>
    /// <param name="Walk">W, the oscillators' turn since the burst.</param>
    public readonly record struct Errors(
        double Noise, double Pilot, double Recent, double Fade, double Turn, double Walk);
}
