namespace UavAm.Certify;

/// <summary>
/// Rows joined by straight lines, so between two ages C is least at an end or at a row.
/// Past the last row it keeps that row's value.
/// </summary>
internal sealed class Table(ValueList<AcfRow> rows) : ICurve
{
    private readonly double[] agesMs = [.. rows.Select(row => row.AgeMs)];

    public Sample At(double ageS)
    {
        // The age in milliseconds is itself a range, which may have rows inside it.
        var ageMs = InMs(ageS).Clip(0, agesMs[^1]);
        var lastLine = agesMs.Length - 2;
        var first = Math.Min(RowAt(ageMs.Low), lastLine);
        var last = Math.Min(RowAt(ageMs.High), lastLine);
        var gap = GapOnLine(first, ageMs);
        for (var row = first + 1; row <= last; row++)
        {
            gap = gap.Join(GapOnLine(row, ageMs));
        }

        return Sample.OfGap(ageS, gap);
    }

    // A row within rounding of an end is already inside that end's sample.
    public double Ceiling(Sample start, Sample end)
    {
        var atEnds = Math.Max(start.Loss.High, end.Loss.High);
        return KnownPeak(start, end) is { } row ? Math.Max(atEnds, row.Loss.High) : atEnds;
    }

    /// <summary>The lowest row that is surely between two samples. Its age in seconds is rounded up.</summary>
    public Sample? KnownPeak(Sample start, Sample end)
    {
        var first = RowAt(InMs(start.AgeS).High) + 1;
        var last = RowAt(InMs(end.AgeS).Low);
        if (first > last)
        {
            return null;
        }

        var lowest = Enumerable.Range(first, last - first + 1).MinBy(row => rows[row].Correlation);
        var ageS = Interval.Exact(agesMs[lowest]) / 1e3;
        return Sample.OfGap(Math.Min(ageS.High, end.AgeS), GapAt(lowest));
    }

    private static Interval InMs(double ageS) => Interval.Exact(ageS) * 1e3;

    /// <summary>1 − C at a row.</summary>
    private Interval GapAt(int row) => 1 - Interval.Exact(rows[row].Correlation);

    /// <summary>1 − C on the line from a row to the next.</summary>
    private Interval GapOnLine(int row, Interval ageMs)
    {
        var widthMs = Interval.Exact(agesMs[row + 1]) - agesMs[row];
        var share = ((ageMs - agesMs[row]) / widthMs).Clip(0, 1);
        var fall = Interval.Exact(rows[row].Correlation) - rows[row + 1].Correlation;
        return GapAt(row) + share * fall;
    }

    /// <summary>The last row at or before an age; −1 before the first.</summary>
    private int RowAt(double ageMs)
    {
        var found = Array.BinarySearch(agesMs, ageMs);
        return found >= 0 ? found : ~found - 1;
    }
}
