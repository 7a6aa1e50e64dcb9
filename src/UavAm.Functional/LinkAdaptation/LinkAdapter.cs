namespace UavAm.Functional;

/// <summary>
/// Link adaptation for a running link (docs/adapter.md). Every few slots it turns the newest report into steps that
/// keep the scenario's limit, and says when to estimate again. It is an immutable value, and allocates nothing. The
/// default has no link, and refuses every report.
/// </summary>
public readonly record struct LinkAdapter
{
    /// <summary>The slots from one decision to the next, unless others are given.</summary>
    public const int UsualFeedbackSlots = 5;

    internal LinkAdapter(GrantPlanner planner, Memory state)
    {
        Planner = planner;
        State = state;
    }

    /// <summary>The slots from one decision to the next. A decision has at most so many steps.</summary>
    public int FeedbackSlots => Planner?.Link.Slots ?? 0;

    /// <summary>What the outer loop now adds to the scenario's margin.</summary>
    public double OffsetDb => State.Loop.OffsetDb;

    internal GrantPlanner? Planner { get; }

    internal Memory State { get; init; }

    /// <summary>Whether a link has what an adapter needs: modes, pilots, and the objective rate.</summary>
    public static bool Suits(ScenarioSettings link) => !RunningLink.Lacks(link).Any();

    /// <summary>An adapter for a scenario with modes and pilots. Its first report should be an estimate's.</summary>
    /// <param name="scenario">The link. Its own channel is not used, and its speed is the least that counts.</param>
    /// <param name="feedbackSlots">The slots from one decision to the next.</param>
    /// <param name="target">The outer loop's share of lost blocks; by default the scenario's BLER, or 0.01.</param>
    public static Either<PlanError, LinkAdapter> Create(
        Scenario scenario, int feedbackSlots = UsualFeedbackSlots, double? target = null) =>
        from link in RunningLink.Of(scenario, feedbackSlots)
        from loop in OuterLoop.OfPlanner(scenario.Settings, target)
        from planner in Autocorrelation.Of(scenario).Bind(acf => WithSlots(new(link, acf)))
        select new LinkAdapter(planner, new(loop, Timer: default, Level: 0));

    /// <summary>Plans the slots that follow the delay, into the caller's buffer. Ages count from the report.</summary>
    /// <param name="report">That of the slot which has just ended.</param>
    /// <param name="speedMps">The drone's speed, as last known; 0 if it is not.</param>
    /// <param name="steps">Room for <see cref="FeedbackSlots"/> steps.</param>
    public Decision Decide(ChannelReport report, double speedMps, Span<PlanStep> steps)
    {
        var isValid = report.Gain >= 0 && speedMps >= 0 && double.IsFinite(report.Gain + report.PowerDbm + speedMps);
        if (Planner is not { Link: var link } || !isValid)
        {
            return new(FrameStatus.InvalidInput, Next: this);
        }

        if (steps.Length < link.Slots)
        {
            return new(FrameStatus.BufferTooSmall, Next: this, StepCount: link.Slots);
        }

        var seen = new Decision.Basis(report.Gain, link.VarianceOf(report), speedMps, OffsetDb);
        var radio = new Radio(link.Problem.Radio.Snr, seen.Gain * seen.Gain, seen.Variance, Decibels.ToRatio(OffsetDb));
        var (count, level) = seen.IsInRange ? Planner.Plan(radio, speedMps, State.Level, steps) : (0, State.Level);
        var (timer, isEstimateDue) = State.Timer.After(link, report, seen.Variance);

        // With nothing sent, no acknowledgement would ever lower the offset again.
        var loop = count == 0 ? State.Loop.After(blocks: 0, losses: 0) : State.Loop;
        var next = this with { State = new(loop, timer, level) };
        return new(count > 0 ? FrameStatus.Planned : FrameStatus.NoPlan, next, count, isEstimateDue) { Seen = seen };
    }

    /// <summary>The adapter after some more blocks have been decoded or lost.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The losses are not from 0 to the blocks.</exception>
    public LinkAdapter Acknowledge(long blocks, long losses) =>
        blocks == 0 && losses == 0
            ? this
            : this with { State = State with { Loop = State.Loop.After(blocks, losses) } };

    private static Either<PlanError, GrantPlanner> WithSlots(GrantPlanner planner) => planner.HasSlots
        ? planner
        : new NothingToSend("feedback_delay_ms", "no whole slot lies between it and the horizon");

    /// <summary>All that changes.</summary>
    /// <param name="Loop">The outer loop.</param>
    /// <param name="Timer">The frame so far.</param>
    /// <param name="Level">The last decision's first power level, near which the next is sought.</param>
    internal readonly record struct Memory(OuterLoop Loop, EstimateTimer Timer, int Level);
}
