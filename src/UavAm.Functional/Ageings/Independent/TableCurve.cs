namespace UavAm.Functional;

/// <summary>Measured correlations joined by straight lines.</summary>
internal sealed record TableCurve(ValueList<AcfRow> Rows) : IAcfCurve
{
    // 1 − C.
    private readonly Rows gaps = new([.. Rows.Select(row => row.AgeMs)], [.. Rows.Select(row => 1 - row.Correlation)]);

    public double Staleness(double ageS)
    {
        var gap = gaps.HighestAt(ageS);
        return gap < 1 ? gap * (2 - gap) : 1;
    }

    public IReadOnlyList<double> Peaks(double untilS, double enoughStaleness) => gaps.AgesUpTo(untilS);
}
