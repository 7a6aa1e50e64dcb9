namespace UavAm.Simulation;

/// <summary>
/// Sends blocks through a flight log (docs/fly.md). It never changes, so every rule meets the same rays, on any thread.
/// </summary>
public sealed class WholeFlight
{
    private const double MostSlots = 1e10;

    private readonly Air air;

    private WholeFlight(Air air, Vector3D lineOfSight)
    {
        this.air = air;
        LineOfSight = lineOfSight;
    }

    /// <summary>The direction of the line of sight, at unit length.</summary>
    public Vector3D LineOfSight { get; }

    /// <summary>Draws the rays. The scenario needs modes, slots, and a common phase or pilots.</summary>
    public static Either<PlanError, WholeFlight> Of(Scenario scenario, Motion motion, FlightOptions? options = null)
    {
        var given = options ?? new();
        FieldError[] faults = [.. given.Faults(), .. DriftFit.Faults(motion, given.Direction)];
        return
            from slotted in SlottedLink.Of(scenario)
            from link in InvalidInput.Or(faults, () => slotted)
            from lineOfSight in given.Direction is { } direction
                ? Directions.Unit(direction)
                : DriftFit.Tail(motion, ageMs: 1).Map(tail => tail.Direction)
            from flight in Through(link, lineOfSight)
            select flight;

        Either<PlanError, WholeFlight> Through(SlottedLink link, Vector3D lineOfSight)
        {
            var rays = Rays.Draw(link.Settings, lineOfSight, Decibels.ToRatio(given.RicianKDb), given.Seed);
            var air = new Air(link, motion, rays, given);
            return InvalidInput.Or(LengthFaults(air), () => new WholeFlight(air, lineOfSight));
        }
    }

    /// <summary>What a rule delivers over the whole flight.</summary>
    public Either<PlanError, Delivery> Fly(LinkRule rule) => Frames(rule).Aggregate(
        Either<PlanError, Delivery>.Right(default),
        (before, next) => before.Bind(total => next.Map(frame => total.Then(frame.Result))));

    /// <summary>
    /// A rule's frames, each flown as it is asked for. An error is the last item: steps that cannot be sent, or a
    /// flight with no whole frame.
    /// </summary>
    public IEnumerable<Either<PlanError, FlownFrame>> Frames(LinkRule rule) =>
        rule?.FramesIn(air) ?? [InvalidInput.Missing(nameof(rule))];

    private static IEnumerable<FieldError> LengthFaults(Air air)
    {
        var link = air.Link;
        if (air.DurationsS.Max() + Air.Rounding * link.SlotS < link.ShortestFrameS)
        {
            yield return air.TooShort(Invariant($"the shortest frame, {link.ShortestFrameS * 1e3:g6} ms"));
        }

        var slots = Math.Round(air.DurationsS.Sum() / link.SlotS);
        if (slots > MostSlots)
        {
            var allowed = Invariant($"at most {MostSlots:0e0}: take less of the log, or raise slot_us");
            yield return FieldError.Of("the number of slots in the flight", slots, allowed);
        }
    }
}
