namespace UavAm.Certify;

/// <summary>
/// Rows joined by straight lines, so between two ages the value is highest at an end or at a row.
/// Past the last row it keeps that row's value.
/// </summary>
/// <param name="agesMs">The rows' ages.</param>
/// <param name="values">Their values.</param>
/// <param name="offset">What is added to every value. It comes first, so that 1 − C keeps its digits.</param>
/// <param name="stalenessOf">The staleness, which rises with the value.</param>
internal sealed class Table(
    double[] agesMs, double[] values, double offset, Func<Interval, Interval> stalenessOf) : ICurve
{
    /// <summary>The value is 1 − C.</summary>
    public static Table OfCorrelations(ValueList<AcfRow> rows) => new(
        [.. rows.Select(row => row.AgeMs)],
        [.. rows.Select(row => -row.Correlation)],
        offset: 1,
        Sample.StalenessOf);

    /// <summary>σ = k × drift.</summary>
    public static Table OfDrifts(ScenarioSettings settings, Func<Interval, Interval> stalenessOfVariance)
    {
        var waveNumber = Link.WaveNumber(settings);
        return new(
            [.. settings.DriftTable.Select(row => row.AgeMs)],
            [.. settings.DriftTable.Select(row => row.DriftMm)],
            offset: 0,
            driftMm => stalenessOfVariance((waveNumber * driftMm.AtLeast(0) / 1e3).Square()));
    }

    public Sample At(double ageS)
    {
        // The age in milliseconds is itself a range, which may have rows inside it.
        var ageMs = InMs(ageS).Clip(0, agesMs[^1]);
        var lastLine = agesMs.Length - 2;
        var first = Math.Min(RowAt(ageMs.Low), lastLine);
        var last = Math.Min(RowAt(ageMs.High), lastLine);
        var value = OnLine(first, ageMs);
        for (var row = first + 1; row <= last; row++)
        {
            value = value.Join(OnLine(row, ageMs));
        }

        return new(ageS, stalenessOf(value));
    }

    // A row within rounding of an end is already inside that end's sample.
    public double Ceiling(Sample start, Sample end)
    {
        var atEnds = Math.Max(start.Staleness.High, end.Staleness.High);
        return KnownPeak(start, end) is { } row ? Math.Max(atEnds, row.Staleness.High) : atEnds;
    }

    /// <summary>The highest row that is surely between two samples. Its age in seconds is rounded up.</summary>
    public Sample? KnownPeak(Sample start, Sample end)
    {
        var first = RowAt(InMs(start.AgeS).High) + 1;
        var last = RowAt(InMs(end.AgeS).Low);
        if (first > last)
        {
            return null;
        }

        var highest = Enumerable.Range(first, last - first + 1).MaxBy(row => values[row]);
        var ageS = Interval.Exact(agesMs[highest]) / 1e3;
        return new(Math.Min(ageS.High, end.AgeS), stalenessOf(AtRow(highest)));
    }

    private static Interval InMs(double ageS) => Interval.Exact(ageS) * 1e3;

    private Interval AtRow(int row) => offset + Interval.Exact(values[row]);

    /// <summary>On the line from a row to the next.</summary>
    private Interval OnLine(int row, Interval ageMs)
    {
        var widthMs = Interval.Exact(agesMs[row + 1]) - agesMs[row];
        var share = ((ageMs - agesMs[row]) / widthMs).Clip(0, 1);
        var rise = Interval.Exact(values[row + 1]) - values[row];
        return AtRow(row) + share * rise;
    }

    /// <summary>The last row at or before an age; −1 before the first.</summary>
    private int RowAt(double ageMs)
    {
        var found = Array.BinarySearch(agesMs, ageMs);
        return found >= 0 ? found : ~found - 1;
    }
}
