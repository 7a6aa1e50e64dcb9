using MathNet.Numerics.Distributions;

namespace UavAm.IO;

/// <summary>One MCS's share of lost blocks against the SINR, as a link simulator writes it.</summary>
internal sealed class MeasuredCurve
{
    // An MCS's SINR is where it loses this share of its blocks.
    private const double Share = 0.1;

    // A steeper curve counts as this wide.
    private const double SteepestDb = 0.05;

    // By rising SINR. Of several curves for the MCS, such as one for each block size, the worst counts.
    private readonly List<(double SinrDb, double Lost)> points;

    public MeasuredCurve(IEnumerable<(double SinrDb, double Lost)> measured) =>
        points = [.. measured.GroupBy(point => point.SinrDb).Select(same => same.Max()).Order()];

    /// <summary>Whether all of it lies under 10 %, so that the MCS may need less than its first SINR.</summary>
    public bool StartsLow => points.TrueForAll(point => point.Lost < Share);

    /// <summary>Where it falls to 10 % for the last time; null if it ends above that.</summary>
    public double? SinrDb()
    {
        var above = points.FindLastIndex(point => point.Lost > Share);
        if (above == points.Count - 1)
        {
            return null;
        }

        // A point at which all blocks are lost, or none, does not say how steep the curve is.
        var after = points[above + 1];
        if (above < 0 || points[above].Lost == 1 || after.Lost is 0 or Share)
        {
            return after.SinrDb;
        }

        // The curve is a Gaussian tail, so its quantile is straight in dB.
        var before = points[above];
        var way = (Quantile(Share) - Quantile(before.Lost)) / (Quantile(after.Lost) - Quantile(before.Lost));
        return double.Lerp(before.SinrDb, after.SinrDb, way);
    }

    /// <summary>
    /// The least width s at which Q(Q⁻¹(0.1) + (SINR − T)/s) covers each point of its tail; null if it has none. A
    /// point near 10 % says little of that, and so counts only if it is the last.
    /// </summary>
    public double? SlopeDb(double minSinrDb)
    {
        var tail = points.FindAll(point => point.SinrDb > minSinrDb && point.Lost is > 0 and < Share);
        var telling = tail.Where(point => point.Lost <= Share / 3 || point == tail[^1]);
        var widest = telling.Max(double? (point) =>
            (point.SinrDb - minSinrDb) / (Quantile(Share) - Quantile(point.Lost)));
        return widest is { } slopeDb ? Math.Max(Math.Round(slopeDb, 3), SteepestDb) : null;
    }

    private static double Quantile(double share) => Normal.InvCDF(0, 1, share);
}
