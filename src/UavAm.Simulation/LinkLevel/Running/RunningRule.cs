namespace UavAm.Simulation;

/// <summary>
/// How a radio decides on a running link. A rule that remembers is a record that derives from this one, and returns its
/// own next state.
/// </summary>
/// <param name="Name">What messages call it.</param>
/// <param name="FeedbackSlots">The slots from one decision to the next.</param>
public abstract record RunningRule(string Name, int FeedbackSlots = LinkAdapter.UsualFeedbackSlots) : LinkRule(Name)
{
    /// <summary>Its outer loop's offset, which is only reported.</summary>
    public virtual double OffsetDb => 0;

    /// <summary>A rule with no memory.</summary>
    public static RunningRule Of(
        string name, Func<Observation, Grant> decide, int feedbackSlots = LinkAdapter.UsualFeedbackSlots) =>
        new Function(name, feedbackSlots, decide);

    /// <summary>The <see cref="LinkAdapter"/> that a radio embeds, with the same arguments.</summary>
    public static Either<PlanError, RunningRule> Plan(
        Scenario scenario, int feedbackSlots = LinkAdapter.UsualFeedbackSlots, double? target = null) =>
        LinkAdapter.Create(scenario, feedbackSlots, target)
            .Map(RunningRule (adapter) => new Adapting("plan", adapter, IsAcknowledged: true));

    /// <summary>The same adapter, which is told of no block.</summary>
    public static Either<PlanError, RunningRule> OpenLoop(
        Scenario scenario, int feedbackSlots = LinkAdapter.UsualFeedbackSlots) =>
        LinkAdapter.Create(scenario, feedbackSlots)
            .Map(RunningRule (adapter) => new Adapting("open-loop", adapter, IsAcknowledged: false));

    /// <summary>
    /// After srsRAN: one mode at maximum power from each report, and an estimate every so many slots.
    /// </summary>
    public static Either<PlanError, RunningRule> Standard(
        Scenario scenario,
        int feedbackSlots = LinkAdapter.UsualFeedbackSlots,
        double? target = null,
        int slots = Rule.UsualSlots) =>
        from choice in StandardChoice.Of(scenario, target, slots)
        from link in RunningLink.Of(scenario, feedbackSlots)
        select (RunningRule)new Reacting(link, choice, choice.Loop, SlotsSinceEstimate: 0);

    /// <summary>The grant for what it sees, and the rule to go on with.</summary>
    public abstract (Grant Grant, RunningRule Next) Decide(Observation seen);

    internal override IEnumerable<Either<PlanError, FlownFrame>> FramesIn(Air air) =>
        RunningLink.Of(air.Link.Scenario, FeedbackSlots).Match(
            Right: link => RunningFlight.Frames(air, link, this),
            Left: error => [error]);

    private sealed record Function(string Name, int FeedbackSlots, Func<Observation, Grant> GrantOf)
        : RunningRule(Name, FeedbackSlots)
    {
        public override (Grant Grant, RunningRule Next) Decide(Observation seen) => (GrantOf(seen), this);
    }

    private sealed record Adapting(string Name, LinkAdapter Adapter, bool IsAcknowledged)
        : RunningRule(Name, Adapter.FeedbackSlots)
    {
        public override double OffsetDb => Adapter.OffsetDb;

        public override (Grant Grant, RunningRule Next) Decide(Observation seen)
        {
            Span<PlanStep> steps = stackalloc PlanStep[FeedbackSlots];
            var adapter = IsAcknowledged ? Adapter.Acknowledge(seen.Blocks.Count, seen.Losses) : Adapter;
            var decision = adapter.Decide(seen.Report, seen.SpeedMps, steps);
            var grant = new Grant([.. steps[..decision.StepCount]], decision.IsEstimateDue);
            return (grant, this with { Adapter = decision.Next });
        }
    }

    private sealed record Reacting(RunningLink Link, StandardChoice Choice, OuterLoop Loop, long SlotsSinceEstimate)
        : RunningRule("standard", Link.Slots)
    {
        public override double OffsetDb => Loop.OffsetDb;

        public override (Grant Grant, RunningRule Next) Decide(Observation seen)
        {
            var counted = seen.Blocks.Select(block => Choice.Counted(block.Mode, 1, block.IsLost ? 1 : 0)).ToList();
            var blocks = counted.Sum(each => each.Blocks);
            var loop = blocks > 0 ? Loop.After(blocks, counted.Sum(each => each.Losses)) : Loop;
            var since = seen.Report.IsEstimate ? 0 : SlotsSinceEstimate + FeedbackSlots;
            var step = Choice.Step(seen.Report.Gain * seen.Report.Gain, loop.OffsetDb, FeedbackSlots);
            var grant = new Grant([step], IsEstimateDue: since + Link.LeadSlots >= Choice.Slots);
            return (grant, this with { Loop = loop, SlotsSinceEstimate = since });
        }
    }
}
