namespace UavAm.Functional;

/// <summary>Values at rising ages, joined by straight lines, so they can peak only at a row.</summary>
internal sealed record Rows(ValueList<double> AgesMs, ValueList<double> Values)
{
    /// <summary>
    /// The rows are in milliseconds, where an age in seconds is known only to within one double. On a steep table
    /// that is worth more than the planner's margin, so the highest value within one double counts.
    /// </summary>
    public double HighestAt(double ageS)
    {
        var soonestMs = Math.Max(Math.BitDecrement(ageS * 1e3), 0);
        var latestMs = Math.BitIncrement(ageS * 1e3);
        var row = RowAt(soonestMs);
        var highest = OnLine(row, soonestMs);
        while (row + 1 < AgesMs.Count && AgesMs[row + 1] <= latestMs)
        {
            row++;
            highest = Math.Max(highest, Values[row]);
        }

        return Math.Max(highest, OnLine(row, latestMs));
    }

    public IReadOnlyList<double> AgesUpTo(double untilS) =>
        [.. AgesMs.Select(ageMs => ageMs / 1e3).TakeWhile(ageS => ageS < untilS), untilS];

    /// <summary>The last row at or before an age.</summary>
    private int RowAt(double ageMs)
    {
        var found = AgesMs.Span.BinarySearch(ageMs);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>On the line from a row to the next. The last row keeps its value.</summary>
    private double OnLine(int row, double ageMs)
    {
        if (row + 1 == AgesMs.Count)
        {
            return Values[row];
        }

        var rise = Values[row + 1] - Values[row];
        var share = (ageMs - AgesMs[row]) / (AgesMs[row + 1] - AgesMs[row]);
        return Values[row] + rise * share;
    }
}
