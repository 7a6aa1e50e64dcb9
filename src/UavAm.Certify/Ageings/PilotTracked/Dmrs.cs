namespace UavAm.Certify;

/// <summary>What disturbs a symbol at the end of the interval between two bursts of pilots.</summary>
/// <param name="settings">The link.</param>
/// <param name="moved">The worst staleness up to an age of one interval.</param>
/// <param name="intervalS">That interval.</param>
internal sealed class Dmrs(ScenarioSettings settings, Interval moved, Interval intervalS)
{
    // Under this γ, N is above 1e90, and a symbol is as good as a guess.
    private const double LeastSnr = 1e-100;

    // The low end of an infinite σ². Any number is true, and after this one every move has faded all that it can.
    private const double LeastVarianceAtOne = 36;

    private readonly Interval gain = Link.Gain(settings);

    private readonly Scatter? scatter = Scatter.Of(settings);

    // σ_p², and W = 2πB × interval.
    private readonly Interval turn = new(VarianceAt(moved.Low).Low, VarianceAt(moved.High).High);
    private readonly Interval walk = (2 * Elementary.Pi * settings.LinewidthHz * intervalS).AtLeast(0);

    /// <summary>The chance of a move that no case covers.</summary>
    public Interval Beyond => scatter is null ? 0 : Moves.Beyond;

    private Moves Moves => field ??= Moves.For(settings.Choice.IsCoded ? settings.Limit.Chance : settings.BepThreshold);

    /// <summary>
    /// Each case of the fading, with its chance. Each variance rises with the staleness, and none with γ. There are
    /// none where no signal is left.
    /// </summary>
    public (Interval Chance, Errors Errors)[]? At(Interval snr, double staleness)
    {
        var isMeasured = !settings.HasRicianK;
        if ((isMeasured && staleness >= 1) || snr.High < LeastSnr)
        {
            return null;
        }

        if (scatter is null)
        {
            var odds = isMeasured ? staleness / (1 - Interval.Exact(staleness)) : 0;
            return [(1, With(snr, odds, recent: isMeasured ? moved : 0))];
        }

        var sigma = VarianceAt(staleness).Sqrt();
        return
        [
            .. from length in Moves.Lengths
               let odds = scatter.OddsAfter(length.Deviations * sigma)
               let recentOdds = scatter.OddsAfter(length.Deviations * turn.Sqrt())
               select (length.Chance, With(snr, odds, recent: (recentOdds / (1 + recentOdds)).Clip(0, 1))),
        ];
    }

    /// <summary>σ² = −ln(1 − staleness), which has no upper limit at 1.</summary>
    private static Interval VarianceAt(double staleness) => staleness switch
    {
        < 0.5 => -Elementary.LogOnePlus(-staleness),
        < 1 => -Elementary.Log(1 - Interval.Exact(staleness)),
        _ => new(LeastVarianceAtOne, double.PositiveInfinity),
    };

    /// <summary>From L/C² at the age, and L_p.</summary>
    private Errors With(Interval snr, Interval odds, Interval recent)
    {
        var perKnown = (1 + odds) / gain; // 1/(‖h‖²C²)
        var noise = perKnown / snr;
        return new(
            Noise: noise.AtLeast(0),
            Pilot: (noise / settings.PilotSymbols).AtLeast(0),
            Recent: (recent * perKnown).AtLeast(0),
            Fade: ((odds + settings.EstimationError) / gain).AtLeast(0),
            Turn: (turn + 2 * odds * recent).AtLeast(0),
            walk);
    }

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
