namespace UavAm.Certify;

/// <summary>What disturbs a symbol at the end of the interval between two bursts of pilots.</summary>
/// <param name="settings">The link.</param>
/// <param name="moved">The worst staleness up to an age of one interval.</param>
/// <param name="intervalS">That interval.</param>
internal sealed class Bursts(ScenarioSettings settings, Interval moved, Interval intervalS)
{
    // Under this γ, N is above 1e90, and a symbol is as good as a guess.
    private const double LeastSnr = 1e-100;

    private readonly Interval gain = Link.Gain(settings);

    private readonly Interval mostFaded = Link.MostFaded(settings);

    // σ_p², and W = 2πB × interval.
    private readonly Interval turn = new(VarianceAt(moved.Low).Low, VarianceAt(moved.High).High);
    private readonly Interval walk = (2 * Elementary.Pi * settings.LinewidthHz * intervalS).AtLeast(0);

    /// <summary>Each rises with the staleness, and none with γ. There are none where no signal is left.</summary>
    public Errors? At(Interval snr, double staleness)
    {
        var faded = FadedAt(staleness); // L
        var recent = FadedAt(moved); // L_p
        if (faded.Low >= 1 || snr.High < LeastSnr)
        {
            return null;
        }

        var correlation2 = 1 - faded;
        var known = gain * correlation2;
        var noise = 1 / (snr * known);
        return new(
            Noise: noise.AtLeast(0),
            Pilot: (noise / settings.PilotSymbols).AtLeast(0),
            Recent: (recent / known).AtLeast(0),
            Fade: ((faded + correlation2 * settings.EstimationError) / known).AtLeast(0),
            Turn: (turn + 2 * faded * recent / correlation2).AtLeast(0),
            walk);
    }

    /// <summary>σ² = −ln(1 − staleness), which has no upper limit at 1.</summary>
    private static Interval VarianceAt(double staleness) => staleness switch
    {
        < 0.5 => -Elementary.LogOnePlus(-staleness),
        < 1 => -Elementary.Log(1 - Interval.Exact(staleness)),
        _ => new(staleness, double.PositiveInfinity),
    };

    private Interval FadedAt(Interval staleness) => mostFaded.Low == 1 ? staleness : (mostFaded * staleness).Clip(0, 1);

    /// <summary>The variances of docs/mathematics.md §15, over the power of the mean combined gain.</summary>
    /// <param name="Noise">N.</param>
    /// <param name="Pilot">P, the burst's noise.</param>
    /// <param name="Recent">F, the fading since the burst.</param>
    /// <param name="Fade">V, the fading since the frame's estimate.</param>
    /// <param name="Turn">τ, the turn since the burst and the fall of the mean gain.</param>
    /// <param name="Walk">W, the oscillators' turn since the burst.</param>
    public sealed record Errors(
        Interval Noise, Interval Pilot, Interval Recent, Interval Fade, Interval Turn, Interval Walk);
}
