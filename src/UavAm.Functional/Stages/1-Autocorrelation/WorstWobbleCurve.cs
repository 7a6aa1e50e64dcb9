namespace UavAm.Functional;

/// <summary>
/// The wobble at the vibration's worst starting phase: σ² = 2(D + |W|), and C² = exp(−σ²) (docs/mathematics.md §10).
/// </summary>
/// <param name="Wobble">The wobble.</param>
/// <param name="StalenessOfVariance">How a model makes its staleness of σ².</param>
/// <param name="VarianceOfStaleness">The inverse.</param>
internal sealed record WorstWobbleCurve(
    Wobble Wobble, Func<double, double> StalenessOfVariance, Func<double, double> VarianceOfStaleness) : IAcfCurve
{
    public double Staleness(double ageS) =>
        StalenessOfVariance(2 * Math.Max(Wobble.D(ageS) + Math.Abs(Wobble.W(ageS)), 0));

    /// <summary>D + |W| is the higher of two smooth curves, so each of its record peaks is one of theirs.</summary>
    public IReadOnlyList<double>? Peaks(double untilS, double enoughStaleness)
    {
        var fromS = Math.Min(Wobble.HalfCycleS, untilS);
        var enoughFade = VarianceOfStaleness(enoughStaleness) / 2;
        if (Scan(sign: 1, untilS) is not { } plus || Scan(sign: -1, plus[^1]) is not { } minus)
        {
            return null;
        }

        return [.. plus.Where(ageS => ageS < minus[^1]).Concat(minus).Order()];

        List<double>? Scan(int sign, double toS) =>
            PeakScan.Run(t => Wobble.D(t) + sign * Wobble.W(t), Bend, fromS, toS, enoughFade);
    }

    private double Bend(double fromS, double toS)
    {
        var most = Wobble.LimitsFrom(fromS);
        return most.DBend + most.WBend;
    }
}
