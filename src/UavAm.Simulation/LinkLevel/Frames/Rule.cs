namespace UavAm.Simulation;

/// <summary>How a radio that waits for feedback chooses the steps of a whole frame.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Steps">
/// From an estimate and an offset in dB, to steps in order of age; none if there is no plan. Each lies on the slots,
/// after the delay, and has a mode's number.
/// </param>
/// <param name="Loop">The outer loop that gives the offsets. The default gives 0 throughout.</param>
public sealed record Rule(
    string Name, Func<ValueList<Complex>, double, ValueList<PlanStep>> Steps, OuterLoop Loop = default)
    : LinkRule(Name)
{
    /// <summary>The slots for which the standard rule keeps an estimate, unless others are given.</summary>
    public const int UsualSlots = 100;

    private const int UsualSteps = 64;

    /// <summary>The age until which a frame that has steps stays silent after them, if its length is fixed.</summary>
    internal double? FixedEndS { get; init; }

    private StandardChoice? Choice { get; init; }

    /// <summary>The plan for each estimate with the offset as a margin, so never bolder than its proof.</summary>
    /// <param name="scenario">The link.</param>
    /// <param name="target">The outer loop's share of lost blocks; by default the scenario's BLER, or 0.01.</param>
    public static Either<PlanError, Rule> Plan(Scenario scenario, double? target = null) =>
        from open in OpenLoop(scenario)
        from loop in OuterLoop.OfPlanner(scenario.Settings, target)
        select open with { Name = "plan", Loop = loop };

    /// <summary>The plan for each estimate, whatever is lost.</summary>
    public static Either<PlanError, Rule> OpenLoop(Scenario scenario) =>
        from link in SlottedLink.Of(scenario)
        from planner in PreparedPlanner.Prepare(scenario)
        select new Rule("open-loop", (estimate, offsetDb) => Planned(planner, estimate, offsetDb))
        {
            FixedEndS = link.Timing.FixedEndS,
        };

    /// <summary>One mode at maximum power for some slots, from the estimate's SINR.</summary>
    public static Either<PlanError, Rule> Standard(Scenario scenario, double? target = null, int slots = UsualSlots) =>
        from choice in StandardChoice.Of(scenario, target, slots)
        select new Rule("standard", (h, offsetDb) => [choice.Step(Channel.Gain(h.Span), offsetDb, slots)], choice.Loop)
        {
            Choice = choice,
        };

    /// <summary>The outer loop after a frame.</summary>
    internal OuterLoop After(OuterLoop loop, ValueList<PlanStep> steps, Delivery sent)
    {
        if (Choice is null || steps is not [var only])
        {
            return loop.After(sent.Blocks, sent.Losses);
        }

        var (blocks, losses) = Choice.Counted(only.Mode, sent.Blocks, sent.Losses);
        return blocks > 0 ? loop.After(blocks, losses) : loop;
    }

    internal override IEnumerable<Either<PlanError, FlownFrame>> FramesIn(Air air) =>
        Steps is null ? [InvalidInput.Missing("rule")] : FramedFlight.Frames(air, this);

    private static ValueList<PlanStep> Planned(PreparedPlanner planner, ValueList<Complex> estimate, double offsetDb)
    {
        Span<PlanStep> steps = stackalloc PlanStep[UsualSteps];
        var frame = planner.PlanInto(estimate.Span, steps, snrDb: null, offsetDb);
        if (frame.Status == FrameStatus.BufferTooSmall)
        {
            steps = new PlanStep[frame.StepCount];
            planner.PlanInto(estimate.Span, steps, snrDb: null, offsetDb);
        }

        return [.. steps[..frame.StepCount]];
    }
}
