namespace UavAm.Functional;

/// <summary>Stage 1: the channel's autocorrelation, and the worst that it has been up to each age (erratum 3).</summary>
public sealed class Autocorrelation
{
    private readonly IAcfCurve curve;

    // From one knot to the next, the loss stays under worst[i] until it passes it, and then only rises.
    private readonly double[] knotsS;
    private readonly double[] worst;

    private Autocorrelation(Scenario scenario, IAcfCurve curve, IReadOnlyList<double> peaksS, double gain)
    {
        (Scenario, Timing, this.curve) = (scenario, new Timing(scenario.Settings), curve);
        knotsS = [.. peaksS.Prepend(0).Distinct()];
        MostGain = knotsS[^1] < HorizonS ? gain : double.PositiveInfinity;
        worst = [.. knotsS.Select(curve.Loss)];
        for (var i = 1; i < worst.Length; i++)
        {
            worst[i] = Math.Max(worst[i - 1], worst[i]);
        }
    }

    /// <summary>The last age that a frame can reach.</summary>
    public double HorizonS => Timing.HorizonS;

    internal Scenario Scenario { get; }

    internal Timing Timing { get; }

    internal bool IsSmoothBetweenKnots => curve.IsSmoothBetweenPeaks;

    /// <summary>The greatest ‖h‖² for which the scan went far enough.</summary>
    internal double MostGain { get; }

    /// <summary>The scenario's autocorrelation.</summary>
    public static Either<PlanError, Autocorrelation> Of(Scenario scenario) =>
        scenario is null ? InvalidInput.Missing(nameof(scenario)) : Of(scenario, scenario.ChannelGain);

    /// <summary>The correlation at one age, even if it has been lower before.</summary>
    public Correlation RawAt(double ageS) => Correlation.FromLoss(curve.Loss(Within(ageS)));

    /// <summary>The worst correlation up to an age. An age is clamped between 0 and the horizon.</summary>
    public Correlation WorstAt(double ageS) =>
        Correlation.FromLoss(Within(ageS) <= knotsS[^1] ? WorstLoss(Within(ageS)) : curve.Peaks(Within(ageS), 1 - 1e-16)?.Max(curve.Loss) ?? 1);

    /// <summary>Scans only as far as a link of this gain can send: at 1 − C² = 4‖h‖²C², the bound of any constellation is above 0.1.</summary>
    internal static Either<PlanError, Autocorrelation> Of(Scenario scenario, double gain)
    {
        var s = scenario.Settings;
        IAcfCurve curve = s.Acf switch
        {
            AcfKind.Wobble => new WobbleCurve(s),
            AcfKind.Clarke => new ClarkeCurve(s.DopplerHz.GetValueOrDefault()),
            AcfKind.Table => new TableCurve(s.AcfTable),
            _ => new CustomCurve(s.CustomAcf!),
        };
        return curve.Peaks(new Timing(s).HorizonS, 4 * gain / (1 + 4 * gain)) is { } peaks
            ? new Autocorrelation(scenario, curve, peaks, gain)
            : InvalidInput.Of(FieldError.Of("max_frame_ms", s.MaxFrameMs, "shorter, as the autocorrelation has too many dips to search"));
    }

    internal double WorstLoss(double ageS) => Math.Max(worst[CountUpTo(knotsS, ageS) - 1], curve.Loss(ageS));

    /// <summary>The last age before the loss first passes a level, or the horizon.</summary>
    internal double FirstCrossingS(double loss) => KnotAfter(loss) switch
    {
        0 => 0,
        var i when i == knotsS.Length => HorizonS,
        var i => Bracket.Secant(new Crossing(curve, Math.Sqrt(loss)), knotsS[i - 1], knotsS[i], 1e-13 * Math.Sqrt(loss) * (1 - loss)),
    };

    /// <summary>The first knot whose loss is above a level. The crossing is smooth in the level while this stays the same.</summary>
    internal int KnotAfter(double loss) => CountUpTo(worst, loss);

    private static int CountUpTo(double[] rising, double value)
    {
        var (low, high) = (0, rising.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = rising[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double Within(double ageS) => ageS < HorizonS ? Math.Max(ageS, 0) : HorizonS;

    // √loss is nearly proportional to the age, which suits the secant method.
    private readonly struct Crossing(IAcfCurve curve, double level) : IExcess
    {
        public double At(double x) => Math.Sqrt(curve.Loss(x)) - level;
    }
}
