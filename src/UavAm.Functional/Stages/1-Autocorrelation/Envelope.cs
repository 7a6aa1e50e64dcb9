namespace UavAm.Functional;

/// <summary>
/// The worst loss up to each age (erratum 3). From one knot to the next, the curve stays under the worst loss at the
/// first until it passes it, and then only rises.
/// </summary>
/// <param name="Curve">The autocorrelation.</param>
/// <param name="HorizonS">The last age that a frame can reach.</param>
/// <param name="KnotsS">Age 0, the curve's peaks, and the age at which the search for them ended.</param>
/// <param name="WorstLosses">The worst loss up to each knot.</param>
internal sealed record Envelope(
    IAcfCurve Curve, double HorizonS, ValueList<double> KnotsS, ValueList<double> WorstLosses)
{
    // How far below its level a crossing may leave √loss, as a share of √loss × C².
    private const double CrossingTolerance = 1e-13;

    /// <summary>Whether the search for peaks went all the way, so that it serves any estimate.</summary>
    public bool ReachesHorizon => KnotsS[^1] >= HorizonS;

    /// <summary>The prepared planner's table of the crossings.</summary>
    public AgeTable? Table { get; init; }

    /// <summary>Finds the peaks, until the loss is hopeless; none if there are too many.</summary>
    public static Envelope? Scan(IAcfCurve curve, double horizonS, double hopelessLoss)
    {
        if (curve.Peaks(horizonS, hopelessLoss) is not { } peaksS)
        {
            return null;
        }

        double[] knotsS = [.. peaksS.Prepend(0).Distinct()];
        var worst = Array.ConvertAll(knotsS, curve.Loss);
        for (var i = 1; i < worst.Length; i++)
        {
            worst[i] = Math.Max(worst[i - 1], worst[i]);
        }

        return new(curve, horizonS, [.. knotsS], [.. worst]);
    }

    /// <summary>For an age up to the last knot.</summary>
    public double WorstLoss(double ageS)
    {
        var knotBefore = CountUpTo(KnotsS.Span, ageS) - 1;
        return Math.Max(WorstLosses[knotBefore], Curve.Loss(ageS));
    }

    /// <summary>Past the last knot it searches again. If that fails it gives 1, which is the safe side.</summary>
    public double WorstLossAtAnyAge(double ageS)
    {
        if (ageS <= KnotsS[^1])
        {
            return WorstLoss(ageS);
        }

        return Curve.Peaks(ageS, enoughLoss: Math.BitDecrement(1))?.Max(Curve.Loss) ?? 1;
    }

    /// <summary>The last age before the loss first passes a level, on the safe side; or the horizon.</summary>
    [MethodImpl(HotPath.Inline)]
    public double FirstCrossingS(double loss)
    {
        if (Table?.CrossingS(loss) is { } lookedUpS)
        {
            return lookedUpS;
        }

        var knot = KnotAfter(loss);
        if (knot == 0)
        {
            return 0;
        }

        if (knot == KnotsS.Count)
        {
            return HorizonS;
        }

        var level = Math.Sqrt(loss);
        var tolerance = CrossingTolerance * level * (1 - loss);
        return Bracket.Secant(new Crossing(Curve, level), safe: KnotsS[knot - 1], over: KnotsS[knot], tolerance);
    }

    /// <summary>The first knot whose loss is above a level. The crossing moves smoothly while this stays.</summary>
    public int KnotAfter(double loss) => CountUpTo(WorstLosses.Span, loss);

    /// <summary>How many of some rising numbers are at most a value.</summary>
    private static int CountUpTo(ReadOnlySpan<double> rising, double value) => ~rising.BinarySearch(new Past(value));

    /// <summary>The place just past a value and all that equal it.</summary>
    private readonly record struct Past(double Value) : IComparable<double>
    {
        public int CompareTo(double other) => other <= Value ? 1 : -1;
    }

    // √loss is nearly proportional to the age, which suits the secant method.
    private readonly record struct Crossing(IAcfCurve Curve, double Level) : Bracket.IExcess
    {
        public double At(double x) => Math.Sqrt(Curve.Loss(ageS: x)) - Level;
    }
}
