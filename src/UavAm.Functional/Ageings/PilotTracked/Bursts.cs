namespace UavAm.Functional;

/// <summary>The bursts of pilots, and what happens to the channel from one to the next.</summary>
/// <param name="Symbols">n, the known symbols in one.</param>
/// <param name="Scatter">How much of the power a move fades.</param>
/// <param name="Faded">L_p, the share that has faded at an age of one interval.</param>
/// <param name="Turn">σ_p², the variance of the motion's phase over one.</param>
/// <param name="Walk">W = 2πB × interval, that of the oscillators'.</param>
internal readonly record struct Bursts(int Symbols, Scatter Scatter, double Faded, double Turn, double Walk)
{
    /// <summary>σ² = −ln C².</summary>
    public static double VarianceOf(double staleness) => Correlation.FromLoss(staleness).Variance;

    /// <summary>The same for a drone that is known to turn the phase by at least some radians in an interval.</summary>
    public Bursts AtLeast(double turn) =>
        turn * turn > Turn ? this with { Faded = Scatter.FadedAt(turn * turn), Turn = turn * turn } : this;

    /// <summary>
    /// At the odds L/C² of the frame's estimate, with which 1/C² = 1 + odds. Every variance but V counts only by its
    /// product with a mode's SINR, so a margin on that SINR multiplies them.
    /// </summary>
    public Errors At(Radio radio, double odds)
    {
        var perKnown = radio.Margin * (1 + odds) / radio.Gain; // 1/(‖h‖²C²)
        var noise = perKnown / radio.Snr;
        return new(
            Noise: noise,
            Pilot: noise / Symbols,
            Recent: Faded * perKnown,
            Fade: (odds + radio.EstimationError) / radio.Gain,
            Turn: radio.Margin * (Turn + 2 * odds * Faded),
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
