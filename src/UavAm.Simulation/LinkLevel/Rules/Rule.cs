namespace UavAm.Simulation;

/// <summary>What a rule needs of a flight.</summary>
internal enum RuleKind
{
    /// <summary>Nothing: it takes what feedback there is.</summary>
    Own,

    /// <summary>Reports, from pilots or a trace.</summary>
    Reports,

    /// <summary>Channel estimates, and no other report.</summary>
    Frames,

    /// <summary>The SINR of the slot that it grants.</summary>
    Ideal,
}

/// <summary>A way to choose what is sent. It is asked for each uplink slot that no sounding or repeat takes.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Start">Gives the function that decides one flight. That may remember what it has seen.</param>
public sealed record Rule(string Name, Func<Func<Observation, Grant>> Start)
{
    /// <summary>The slots for which the standard rule keeps an estimate, unless others are given.</summary>
    public const int UsualSlots = 100;

    /// <summary>
    /// A ceiling, which no radio can fly. It has a free estimate before every slot, knows that slot's SINR at maximum
    /// power, and takes the MCS that then delivers the most in the mean.
    /// </summary>
    public static Rule Ideal { get; } = Of("ideal", _ => default) with { Kind = RuleKind.Ideal };

    internal RuleKind Kind { get; private init; }

    /// <summary>A rule with no memory.</summary>
    public static Rule Of(string name, Func<Observation, Grant> decide) => new(name, () => decide);

    /// <summary>The <see cref="LinkAdapter"/>. It leaves a slot empty that is out of range.</summary>
    public static Either<PlanError, Rule> Adapter(Scenario scenario) =>
        from link in AdaptedLink.Of(scenario)
        select new Rule("adapter", () => new AdapterRule(link).Decide) { Kind = RuleKind.Reports };

    /// <summary>After srsRAN: the newest report less an OLLA offset, at maximum power.</summary>
    /// <param name="scenario">The link. The offset starts at its margin.</param>
    /// <param name="target">The target BLER; by default the scenario's, or 0.01.</param>
    /// <param name="slots">The slots for which it keeps an estimate.</param>
    public static Either<PlanError, Rule> Standard(Scenario scenario, double? target = null, int slots = UsualSlots) =>
        from link in InvalidInput.Or(
            [.. Uplink.LacksModes(scenario), .. FieldError.Outside("standard_slots", slots, 1, 1e6)],
            () => scenario.Settings)
        from loop in OuterLoop.Create(target ?? link.Bler ?? OuterLoop.UsualTarget, -Limits.MarginDb, Limits.MarginDb)
        let first = loop with { OffsetDb = link.MarginDb }
        select new Rule("standard", () => new StandardRule(scenario, first, slots).Decide) { Kind = RuleKind.Reports };

    /// <summary>The planner's frame for each estimate, with an OLLA offset as a margin.</summary>
    /// <param name="scenario">The link.</param>
    /// <param name="target">The target BLER; by default the scenario's, or 0.01.</param>
    public static Either<PlanError, Rule> Plan(Scenario scenario, double? target = null) =>
        InvalidInput.Or(Uplink.LacksModes(scenario), () => scenario.Settings)
            .Bind(link => OuterLoop.OfPlanner(link, target))
            .Bind(loop => Frames("plan", scenario, loop));

    /// <summary>The planner's frame for each estimate, whatever is lost.</summary>
    public static Either<PlanError, Rule> OpenLoop(Scenario scenario) => Frames("open-loop", scenario, loop: default);

    private static Either<PlanError, Rule> Frames(string name, Scenario scenario, OuterLoop loop) =>
        from valid in InvalidInput.Or([.. Uplink.LacksModes(scenario), .. RayChannel.Lacks(scenario)], () => scenario)
        from planner in PreparedPlanner.Prepare(valid)
        select new Rule(name, () => new PlannedFrames(planner, valid.Settings, loop).Decide) { Kind = RuleKind.Frames };
}
