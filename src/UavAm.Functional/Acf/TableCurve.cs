namespace UavAm.Functional;

/// <summary>Measured correlations joined by straight lines, so the loss can peak only at a row.</summary>
internal sealed record TableCurve(ValueList<AcfRow> Rows) : IAcfCurve
{
    private readonly ValueList<double> agesMs = [.. Rows.Select(row => row.AgeMs)];

    /// <summary>
    /// The rows are in milliseconds, where an age in seconds is known only to within one double. On a steep table
    /// that is worth more than the planner's margin, so the worst loss within one double counts.
    /// </summary>
    public double Loss(double ageS)
    {
        var soonestMs = Math.Max(Math.BitDecrement(ageS * 1e3), 0);
        var latestMs = Math.BitIncrement(ageS * 1e3);
        var row = RowAt(soonestMs);
        var gap = GapAt(row, soonestMs);
        while (row + 1 < Rows.Count && agesMs[row + 1] <= latestMs)
        {
            row++;
            gap = Math.Max(gap, 1 - Rows[row].Correlation);
        }

        gap = Math.Max(gap, GapAt(row, latestMs));
        return gap < 1 ? gap * (2 - gap) : 1;
    }

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) =>
        [.. agesMs.Select(ageMs => ageMs / 1e3).TakeWhile(ageS => ageS < untilS), untilS];

    /// <summary>The last row at or before an age.</summary>
    private int RowAt(double ageMs)
    {
        var found = agesMs.Span.BinarySearch(ageMs);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>1 − C on the line from a row to the next. The last row keeps its value.</summary>
    private double GapAt(int row, double ageMs)
    {
        var gap = 1 - Rows[row].Correlation;
        if (row + 1 == Rows.Count)
        {
            return gap;
        }

        var fall = Rows[row].Correlation - Rows[row + 1].Correlation;
        var share = (ageMs - agesMs[row]) / (agesMs[row + 1] - agesMs[row]);
        return gap + fall * share;
    }
}
