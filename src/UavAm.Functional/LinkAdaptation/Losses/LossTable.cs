using MathNet.Numerics.Distributions;

namespace UavAm.Functional;

/// <summary>
/// The share of blocks that would have been lost at each margin, which is counted in deviations of the forecast. It
/// starts as the tail of Student's t, and every report adds to it for all margins at once.
/// </summary>
internal struct LossTable
{
    private const int Count = 48;
    private const double Least = -1.5;

    // An error past the widest margin is a fault that no forecast sees, such as a blockage. Only the price learns
    // from it, and from so many reports after it.
    private const double Widest = 12.5;
    private const double AfterFault = 600;

    private const double DeepDb = 30;

    // The prior counts as so many blocks.
    private const double PriorBlocks = 200;
    private const double Freedom = 5;

    private static readonly double Step = Math.Sqrt(Widest - Least) / (Count - 1);
    private static readonly double[] Margins = [.. Enumerable.Range(0, Count).Select(j => Least + j * Step * j * Step)];
    private static readonly double[] Prior =
        [.. Margins.Select(z => PriorBlocks * StudentT.CDF(0, Math.Sqrt(1 - 2 / Freedom), Freedom, -z))];

    private Bins lost;
    private double blocks;
    private double skipping;

    public readonly bool IsAfterFault => skipping > 0;

    /// <summary>Q(x), the error curve at x of its widths over the SINR that loses half.</summary>
    [MethodImpl(HotPath.Inline)]
    public static double Curve(double x) => x switch
    {
        > 6.5 => 0,
        < -6.5 => 1,
        < 0 => 1 - GaussianTail.OfSquare(x * x),
        _ => GaussianTail.OfSquare(x * x),
    };

    /// <summary>A slot whose SINR was some dB under its forecast.</summary>
    public void Add(AdaptedLink link, in Forecast forecast, double shortfallDb, long sinceLast)
    {
        var spreadDb = forecast.SpreadDb;
        skipping = shortfallDb > Widest * spreadDb && !IsAfterFault ? AfterFault : Math.Max(skipping - 1, 0);
        if (IsAfterFault)
        {
            return;
        }

        // A rare report stands for several blocks, and its forecast was the oldest of theirs.
        var weight = Math.Clamp(sinceLast / 32.0, 1, 4);
        var shortfall = Deviations(shortfallDb, spreadDb);
        var width = forecast.SlopeDb / spreadDb;
        for (var j = 0; j < Count && Curve((Margins[j] - shortfall) / width) is > 0 and var share; j++)
        {
            lost[j] += weight * share;
        }

        // It remembers enough blocks for 30 losses at the limit.
        blocks += weight;
        if (blocks > Math.Max(30 / link.Limit, 5000))
        {
            blocks /= 2;
            foreach (ref var each in lost)
            {
                each /= 2;
            }
        }
    }

    /// <summary>The chance of losing a block that is forecast to have some dB more than it needs.</summary>
    public readonly double At(double marginDb, double spreadDb)
    {
        var margin = Deviations(marginDb, spreadDb);
        if (margin <= Least)
        {
            return Math.Max(Curve(margin), ShareAt(0));
        }

        if (margin >= Widest)
        {
            return ShareAt(Count - 1) * Math.Pow(Widest / margin, Freedom);
        }

        // A tail falls too fast for a straight line, but its root does not.
        var j = Math.Min((int)(Math.Sqrt(margin - Least) / Step), Count - 2);
        var way = (margin - Margins[j]) / (Margins[j + 1] - Margins[j]);
        var root = double.Lerp(Math.Sqrt(ShareAt(j)), Math.Sqrt(ShareAt(j + 1)), way);
        return Math.Min(root * root, 1);
    }

    /// <summary>The least margin that loses no more than some share; infinite if there is none.</summary>
    public readonly double MarginDbFor(double share, double spreadDb)
    {
        var squeezedDb = MarginFor(share) * spreadDb;
        return squeezedDb / Math.Max(1 - Math.Abs(squeezedDb) / DeepDb, 0);
    }

    /// <summary>
    /// A fade's last decibels come easily, as its amplitude is near 0 by then. So they count for less.
    /// </summary>
    private static double Deviations(double db, double spreadDb) => db / (1 + Math.Abs(db) / DeepDb) / spreadDb;

    private readonly double MarginFor(double share)
    {
        var most = share * (blocks + PriorBlocks);
        for (var j = 1; j < Count; j++)
        {
            if (lost[j] + Prior[j] <= most)
            {
                var way = (share - ShareAt(j)) / (ShareAt(j - 1) - ShareAt(j));
                return double.Lerp(Margins[j], Margins[j - 1], way <= 1 ? way : 1);
            }
        }

        return Widest * Math.Pow(ShareAt(Count - 1) / share, 1 / Freedom);
    }

    private readonly double ShareAt(int j) => (lost[j] + Prior[j]) / (blocks + PriorBlocks);

    [InlineArray(Count)]
    private struct Bins
    {
        private double first;
    }
}
