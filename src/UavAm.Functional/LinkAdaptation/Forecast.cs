using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>What a decision expected of its slot. Every SINR is on the scale of the reports.</summary>
/// <param name="Slot">The slot.</param>
/// <param name="SinrDb">The SINR that was expected.</param>
/// <param name="OfFilters">The variance of a report about that, by the filters alone, in dB².</param>
/// <param name="Variance">The variance of the true SINR about it, in dB².</param>
/// <param name="NeededDb">The SINR at which its MCS loses half of its blocks, if the reports have no bias.</param>
/// <param name="SlopeDb">The width of that MCS's error curve.</param>
/// <param name="IsInRange">Whether its block counts towards the limit.</param>
/// <param name="IsFresh">Whether it was the first decision after a report.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Forecast(
    long Slot,
    double SinrDb,
    double OfFilters,
    double Variance,
    double NeededDb,
    double SlopeDb,
    bool IsInRange,
    bool IsFresh)
{
    // A report's noise is taken to be within so many of its deviations.
    private const double MostNoise = 3;

    /// <summary>The deviation of the SINR and of the block's own luck together.</summary>
    public double SpreadDb => Math.Sqrt(Variance + SlopeDb * SlopeDb);

    /// <summary>The slot's report, with a share of its error kept and the rest taken for noise.</summary>
    public double Denoised(double reportDb, double kept, double noise)
    {
        var mostDb = MostNoise * Math.Sqrt(noise);
        return reportDb - Math.Clamp((1 - kept) * (reportDb - SinrDb), -mostDb, mostDb);
    }
}
