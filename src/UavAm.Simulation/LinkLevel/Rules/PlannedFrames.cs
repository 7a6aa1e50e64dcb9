namespace UavAm.Simulation;

/// <summary>
/// Frames back to back: an estimate, a wait for its feedback, and the steps that the planner makes of it.
/// </summary>
internal sealed class PlannedFrames(PreparedPlanner planner, ScenarioSettings link, OuterLoop loop)
{
    private readonly double slotS = Uplink.SlotSOf(link);
    private readonly Timing timing = Timing.Of(link);
    private PlanStep[] steps = new PlanStep[64];
    private int count;
    private int next;
    private double offsetDb;

    // The slot whose start is the age 0, and the first slot of the next sounding.
    private long estimated;
    private long sounding = long.MaxValue;

    public Grant Decide(Observation seen)
    {
        foreach (var each in seen.Feedback.Span)
        {
            loop = each.IsDecoded is { } isDecoded ? loop.After(blocks: 1, losses: isDecoded ? 0 : 1) : loop;
            if (each.Estimate is { } estimate)
            {
                Plan(each.Slot + 1, estimate);
            }
        }

        while (next < count && SlotAt(steps[next].EndS) <= seen.Slot)
        {
            next++;
        }

        var step = next < count && SlotAt(steps[next].StartS) <= seen.Slot ? steps[next] : (PlanStep?)null;
        return new(step?.Mode, step?.PowerDbm, IsEstimateDue: seen.Slot >= sounding) { OffsetDb = offsetDb };
    }

    /// <summary>A frame with no plan has one empty slot after the delay.</summary>
    private void Plan(long slot, Estimate estimate)
    {
        ReadOnlySpan<Complex> asOneAntenna = [Math.Sqrt(estimate.Gain)];
        offsetDb = loop.OffsetDb;
        var frame = planner.PlanInto(asOneAntenna, steps, estimate.SnrDb, offsetDb);
        if (frame.Status == FrameStatus.BufferTooSmall)
        {
            steps = new PlanStep[frame.StepCount];
            frame = planner.PlanInto(asOneAntenna, steps, estimate.SnrDb, offsetDb);
        }

        estimated = slot;
        next = 0;
        count = frame.Status == FrameStatus.Planned ? frame.StepCount : 0;
        loop = count == 0 ? loop.After(blocks: 0, losses: 0) : loop;
        var endS = count == 0 ? timing.StartS + slotS : timing.FixedEndS ?? steps[count - 1].EndS;

        // An estimate that takes no time is made at the end of the frame's last slot.
        sounding = SlotAt(endS) - (link.EstimationMs == 0 ? 1 : 0);
    }

    private long SlotAt(double ageS) => estimated + (long)Math.Round(ageS / slotS);
}
