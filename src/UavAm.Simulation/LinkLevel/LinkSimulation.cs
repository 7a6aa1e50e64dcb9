namespace UavAm.Simulation;

/// <summary>
/// Sends blocks through a flight log or a trace of SINRs (docs/fly.md). It never changes, so every rule meets the same
/// channel, on any thread.
/// </summary>
public sealed class LinkSimulation
{
    private const double MostSlots = 1e10;

    private readonly Uplink link;
    private readonly PhyAbstraction phy;

    // Each unbroken stretch of the flight, afresh for each rule.
    private readonly IEnumerable<ISlotChannel> stretches;

    private LinkSimulation(Uplink link, IEnumerable<ISlotChannel> stretches, Vector3D? lineOfSight)
    {
        this.link = link;
        this.stretches = stretches;
        phy = new(link);
        LineOfSight = lineOfSight;
    }

    /// <summary>The direction of the line of sight, at unit length; null on a trace.</summary>
    public Vector3D? LineOfSight { get; }

    /// <summary>
    /// Among rays, along a log. The scenario needs an MCS table, slots, and a common phase or pilots.
    /// </summary>
    public static Either<PlanError, LinkSimulation> Of(Scenario scenario, Motion motion, FlightOptions? options = null)
    {
        var given = options ?? new();
        FieldError[] faults =
        [
            .. Uplink.LacksModes(scenario), .. RayChannel.Lacks(scenario), .. given.Faults(),
            .. DriftFit.Faults(motion, given.Direction),
        ];
        return
            from link in InvalidInput.Or(faults, () => new Uplink(scenario, given))
            from budget in LinkBudget.Of(scenario)
            from lineOfSight in RayChannel.LineOfSight(motion, given.Direction)
            from flight in Through(link, RayChannel.Along(motion, lineOfSight, link), lineOfSight)
            select flight;
    }

    /// <summary>On a trace. The scenario needs only an MCS table.</summary>
    public static Either<PlanError, LinkSimulation> Of(
        Scenario scenario, SinrTrace trace, FlightOptions? options = null)
    {
        var given = options ?? new();
        FieldError[] ofTrace = trace is null ? [new(nameof(trace), "missing", "given")] : [];
        return InvalidInput.Or([.. Uplink.LacksModes(scenario), .. given.Faults(), .. ofTrace], () => given)
            .Map(valid => new Uplink(scenario, valid))
            .Bind(link => Through(link, TraceChannel.Along(trace!, link), lineOfSight: null));
    }

    /// <summary>What a rule delivers over the whole flight.</summary>
    public Either<PlanError, Delivery> Fly(Rule rule) => Fly(rule, each: null);

    /// <summary>
    /// The same, with a call after each uplink slot. Nothing is kept, so a flight may be of any length.
    /// </summary>
    public Either<PlanError, Delivery> Fly(Rule rule, Action<FlownSlot>? each) =>
        InvalidInput.Or(Faults(rule), () => new SlotLoop(link, phy, rule, each)).Bind(loop => loop.Through(stretches));

    /// <summary>Why a rule cannot be flown here, if that is so.</summary>
    public IEnumerable<FieldError> Faults(Rule rule) => rule switch
    {
        not { Start: not null } => [new(nameof(rule), "missing", "given")],
        { Kind: RuleKind.Frames } when LineOfSight is null =>
            [new(nameof(rule), rule.Name, "flown along a log, as a plan needs channel estimates")],
        { Kind: RuleKind.Reports } when LineOfSight is not null && link.Settings.Ageing != Ageing.PilotTracked =>
            [new("ageing", "common-phase", $"pilot-tracked for the rule {rule.Name}, whose reports come from pilots")],
        _ => [],
    };

    private static Either<PlanError, LinkSimulation> Through(
        Uplink link, IEnumerable<ISlotChannel> stretches, Vector3D? lineOfSight)
    {
        var slots = stretches.Select(each => each.EndSlot - (double)each.FirstSlot).ToList();
        var soundingSlots = lineOfSight is null ? 0 : link.SoundingSlots;
        var untilFirstReport = link.Options.Tdd.Length * (soundingSlots + 1.0) + link.DelaySlots;
        if (slots.Max() <= untilFirstReport)
        {
            var allowed = Invariant($"over {untilFirstReport}, which the first report takes: add more of the flight");
            return InvalidInput.Of(
                FieldError.Of("the flight's longest stretch without a gap, in slots,", slots.Max(), allowed));
        }

        if (slots.Sum() > MostSlots)
        {
            var allowed = Invariant($"at most {MostSlots:0e0}: take less of the flight, or raise slot_us");
            return InvalidInput.Of(FieldError.Of("the number of slots in the flight", slots.Sum(), allowed));
        }

        return new LinkSimulation(link, stretches, lineOfSight);
    }
}
