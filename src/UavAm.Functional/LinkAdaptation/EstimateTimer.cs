namespace UavAm.Functional;

/// <summary>
/// Finds the end of a frame while it runs. By (14), the frame's average rate stops rising once the present rate is
/// under it. The rate is taken as log₂(1 + SINR), which has no steps.
/// </summary>
/// <param name="Slots">The slots since the last estimate ended.</param>
/// <param name="Area">The sum of that rate over them.</param>
/// <param name="IsWaiting">Whether the next estimate has been called for.</param>
internal readonly record struct EstimateTimer(long Slots, double Area, bool IsWaiting)
{
    // A report is taken so many of its deviations higher, so that noise does not call for an estimate.
    private const double Deviations = 2;

    /// <summary>The timer after a decision's report, and whether that decision calls for an estimate.</summary>
    public (EstimateTimer Next, bool IsDue) After(RunningLink link, in ChannelReport report, double variance)
    {
        var next = report.IsEstimate
            ? default
            : this with { Slots = Slots + link.Slots, Area = Area + link.Slots * RateOf(link, report.Gain) };
        var hopefulRate = RateOf(link, report.Gain + Deviations * Math.Sqrt(variance / 2));
        var hasStoppedRising = hopefulRate * (link.EstimationSlots + next.Slots) < next.Area;

        // The age at which the next estimate would start, if it were left to the next decision.
        var laterS = (next.Slots + link.Slots + link.LeadSlots - link.EstimationSlots) * link.SlotS;
        var isDue = !next.IsWaiting && (hasStoppedRising || laterS > link.Problem.Timing.HorizonS);
        return (next with { IsWaiting = next.IsWaiting || isDue }, isDue);
    }

    private static double RateOf(RunningLink link, double gain) => Math.Log2(1 + link.SinrOf(gain));
}
