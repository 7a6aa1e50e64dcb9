namespace UavAm.Functional;

/// <summary>
/// The worst staleness up to each age (erratum 3). From one knot to the next, the curve stays under the worst staleness
/// at the first until it passes it, and then only rises.
/// </summary>
/// <param name="Curve">The autocorrelation.</param>
/// <param name="HorizonS">The last age that a frame can reach.</param>
/// <param name="KnotsS">Age 0, the curve's peaks, and the age at which the search for them ended.</param>
/// <param name="WorstStalenesses">The worst staleness up to each knot.</param>
internal sealed record Envelope(
    IAcfCurve Curve, double HorizonS, ValueList<double> KnotsS, ValueList<double> WorstStalenesses)
{
    // How far below its level a crossing may leave √staleness, as a share of √staleness × C².
    private const double CrossingTolerance = 1e-13;

    /// <summary>Whether the search for peaks went all the way, so that it serves any estimate.</summary>
    public bool ReachesHorizon => KnotsS[^1] >= HorizonS;

    /// <summary>The prepared planner's table of the crossings.</summary>
    public AgeTable? Table { get; init; }

    /// <summary>Finds the peaks, until the staleness is hopeless; none if there are too many.</summary>
    public static Envelope? Scan(IAcfCurve curve, double horizonS, double hopelessStaleness)
    {
        if (curve.Peaks(horizonS, hopelessStaleness) is not { } peaksS)
        {
            return null;
        }

        double[] knotsS = [.. peaksS.Prepend(0).Distinct()];
        var worst = Array.ConvertAll(knotsS, curve.Staleness);
        for (var i = 1; i < worst.Length; i++)
        {
            worst[i] = Math.Max(worst[i - 1], worst[i]);
        }

        return new(curve, horizonS, [.. knotsS], [.. worst]);
    }

    /// <summary>For an age up to the last knot.</summary>
    public double WorstStaleness(double ageS)
    {
        var knotBefore = CountUpTo(KnotsS.Span, ageS) - 1;
        return Math.Max(WorstStalenesses[knotBefore], Curve.Staleness(ageS));
    }

    /// <summary>Past the last knot it searches again. If that fails it gives 1, which is the safe side.</summary>
    public double WorstStalenessAtAnyAge(double ageS)
    {
        if (ageS <= KnotsS[^1])
        {
            return WorstStaleness(ageS);
        }

        return Curve.Peaks(ageS, enoughStaleness: Math.BitDecrement(1))?.Max(Curve.Staleness) ?? 1;
    }

    /// <summary>The last age before the staleness first passes a level, on the safe side; or the horizon.</summary>
    [MethodImpl(HotPath.Inline)]
    public double FirstCrossingS(double staleness)
    {
        if (Table?.CrossingS(staleness) is { } lookedUpS)
        {
            return lookedUpS;
        }

        var knot = KnotAfter(staleness);
        if (knot == 0)
        {
            return 0;
        }

        if (knot == KnotsS.Count)
        {
            return HorizonS;
        }

        var level = Math.Sqrt(staleness);
        var tolerance = CrossingTolerance * level * (1 - staleness);
        return Bracket.Secant(new Crossing(Curve, level), safe: KnotsS[knot - 1], over: KnotsS[knot], tolerance);
    }

    /// <summary>
    /// The first knot whose staleness is above a level. The crossing moves smoothly while this stays.
    /// </summary>
    public int KnotAfter(double staleness) => CountUpTo(WorstStalenesses.Span, staleness);

    /// <summary>How many of some rising numbers are at most a value.</summary>
    private static int CountUpTo(ReadOnlySpan<double> rising, double value) => ~rising.BinarySearch(new Past(value));

    /// <summary>The place just past a value and all that equal it.</summary>
    private readonly record struct Past(double Value) : IComparable<double>
    {
        public int CompareTo(double other) => other <= Value ? 1 : -1;
    }

    // √staleness is nearly proportional to the age, which suits the secant method.
    private readonly record struct Crossing(IAcfCurve Curve, double Level) : Bracket.IExcess
    {
        public double At(double x) => Math.Sqrt(Curve.Staleness(ageS: x)) - Level;
    }
}
