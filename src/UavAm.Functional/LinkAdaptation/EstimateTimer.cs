using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>
/// Finds the end of a frame while it runs. By (14), the frame's average rate stops rising once the present rate is
/// under it. The rate is taken as log₂(1 + SINR) at maximum power, which has no steps.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct EstimateTimer
{
    private long? estimated;
    private long lastSlot;

    // The sum of that rate over the slots since the estimate.
    private double area;

    public bool IsDue { get; private set; }

    /// <summary>It starts with the first report that follows an estimate.</summary>
    public void Observe(AdaptedLink link, long slot, in Forecaster forecaster, double gainDb, bool isEstimate)
    {
        if (isEstimate)
        {
            this = new() { estimated = slot, lastSlot = slot };
        }

        if (IsDue || slot - estimated is not (> 0 and var age))
        {
            return;
        }

        // The present SINR is taken one deviation higher, so that noise does not call for an estimate.
        var (sinrDb, _, variance) = forecaster.At(slot);
        area += (slot - lastSlot) * RateOf(sinrDb + gainDb);
        lastSlot = slot;
        var frameSlots = link.EstimationSlots + age;
        var hasStoppedRising = RateOf(sinrDb + gainDb + Math.Sqrt(variance)) * frameSlots < area;
        IsDue = hasStoppedRising || frameSlots >= link.LongestFrameSlots;
    }

    private static double RateOf(double sinrDb) => Math.Log2(1 + Decibels.ToRatio(sinrDb));
}
