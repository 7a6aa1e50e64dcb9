namespace UavAm.Simulation;

/// <summary>Finds the second of the time flown in which the least is delivered. That second moves by 10 ms.</summary>
internal sealed class RateMeter
{
    private const int BinsInSecond = 100;

    // A block that ends this close after a bin, in bins, is in it.
    private const double OnBoundary = 1e-6;

    private readonly double[] bins = new double[BinsInSecond];
    private long open;
    private double? leastBits;
    private double allBits;

    /// <summary>Counts the bits of a block that ends at some time flown. The times must not fall.</summary>
    public void Add(double flownS, double bits)
    {
        CloseBefore((long)(flownS * BinsInSecond - OnBoundary));
        bins[open % BinsInSecond] += bits;
        allBits += bits;
    }

    /// <summary>Until a second has been flown, it is the rate so far.</summary>
    public double WorstMbps(double flownS)
    {
        CloseBefore((long)(flownS * BinsInSecond + OnBoundary));
        return (leastBits ?? allBits / flownS) / 1e6;
    }

    private void CloseBefore(long bin)
    {
        for (; open < bin; open++)
        {
            leastBits = open + 1 < BinsInSecond ? null : Math.Min(leastBits ?? double.MaxValue, bins.Sum());
            bins[(open + 1) % BinsInSecond] = 0;
        }
    }
}
