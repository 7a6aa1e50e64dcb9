namespace UavAm.Simulation;

/// <summary>
/// Sends frames back to back through a flight log (docs/fly.md). It never changes, so every rule meets the same rays,
/// on any thread.
/// </summary>
public sealed class WholeFlight
{
    private const double MostSlots = 1e10;

    // A frame that passes the end of its stretch by this share of a slot does so by rounding alone.
    private const double Rounding = 1e-3;

    private readonly SlottedLink link;
    private readonly Motion motion;
    private readonly Rays rays;
    private readonly Modem modem;
    private readonly long seed;

    private WholeFlight(SlottedLink link, Motion motion, Vector3D lineOfSight, FlightOptions options)
    {
        this.link = link;
        this.motion = motion;
        rays = Rays.Draw(link.Settings, lineOfSight, Decibels.ToRatio(options.RicianKDb), options.Seed);
        modem = new(link, options.ModemLossDb);
        seed = options.Seed;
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
            from valid in InvalidInput.Or(faults, () => slotted)
            from link in InvalidInput.Or(LengthFaults(valid, motion), () => valid)
            from lineOfSight in given.Direction is { } direction
                ? Directions.Unit(direction)
                : DriftFit.Tail(motion, ageMs: 1).Map(tail => tail.Direction)
            select new WholeFlight(link, motion, lineOfSight, given);
    }

    /// <summary>What a rule delivers over the whole flight.</summary>
    public Either<PlanError, Delivery> Fly(Rule rule) => Frames(rule).Aggregate(
        Either<PlanError, Delivery>.Right(default),
        (before, next) => before.Bind(total => next.Map(frame => total.Then(frame.Result))));

    /// <summary>
    /// A rule's frames, each flown as it is asked for. An error is the last item: steps that cannot be sent, or a
    /// flight with no whole frame.
    /// </summary>
    public IEnumerable<Either<PlanError, FlownFrame>> Frames(Rule rule)
    {
        if (rule?.Steps is null)
        {
            yield return InvalidInput.Missing(nameof(rule));
            yield break;
        }

        var state = new State(Number: 0, SinceS: 0, rule.Loop);
        foreach (var route in motion.Stretches.Select(stretch => new Route(stretch)))
        {
            state = state with { SinceS = 0 };
            while (Next(rule, route, state) is { } next)
            {
                yield return next;
                if (next.Case is not FlownFrame frame)
                {
                    yield break;
                }

                state = state.After(frame.Result);
            }
        }

        if (state.Number == 0)
        {
            yield return InvalidInput.Of(TooShort(motion, $"a frame of the rule {rule.Name}"));
        }
    }

    private static IEnumerable<double> DurationsS(Motion motion) =>
        motion.Stretches.Select(run => run[^1].TimeS - run[0].TimeS);

    private static FieldError TooShort(Motion motion, string frame) => new(
        "the log's longest stretch without a gap",
        Invariant($"{DurationsS(motion).Max() * 1e3:g6} ms"),
        $"at least as long as {frame}: add more of the log, or shorten the frames");

    private static IEnumerable<FieldError> LengthFaults(SlottedLink link, Motion motion)
    {
        if (DurationsS(motion).Max() + Rounding * link.SlotS < link.ShortestFrameS)
        {
            yield return TooShort(motion, Invariant($"the shortest frame, {link.ShortestFrameS * 1e3:g6} ms"));
        }

        var slots = Math.Round(DurationsS(motion).Sum() / link.SlotS);
        if (slots > MostSlots)
        {
            var allowed = Invariant($"at most {MostSlots:0e0}: take less of the log, or raise slot_us");
            yield return FieldError.Of("the number of slots in the flight", slots, allowed);
        }
    }

    /// <summary>The step of the fold: one frame, or none if it would pass the end of the stretch.</summary>
    private Either<PlanError, FlownFrame>? Next(Rule rule, Route route, State state)
    {
        var leftS = route.DurationS - state.SinceS + Rounding * link.SlotS;
        if (link.ShortestFrameS > leftS)
        {
            return null;
        }

        var estimatedAtS = state.SinceS + link.Timing.EstimationS;
        var estimate = rays.At(route.PlaceAt(estimatedAtS));
        var steps = rule.Steps(estimate, state.Loop.OffsetDb);
        if (link.Faults(rule, steps).FirstOrDefault() is { } fault)
        {
            return InvalidInput.Of(fault);
        }

        var frameS = steps is [.., var last]
            ? link.Timing.EstimationS + Math.Max(last.EndS, rule.FixedEndS ?? 0)
            : link.ShortestFrameS;
        if (frameS > leftS)
        {
            return null;
        }

        var beam = new Beam(link.Settings, rays.CombinedBy(estimate), route, estimatedAtS, new(seed, state.Number));
        var sent = steps.Aggregate(default(Delivery), (total, step) => total.Then(modem.Send(step, beam)));
        var result = sent with
        {
            Frames = 1,
            FlownS = frameS,
            EnergyJ = frameS * EnergyUse.Of(link.Settings, frameS, averageRate: 0, steps).DrawnW,
            OffsetDb = state.Loop.After(sent.Blocks, sent.Losses).OffsetDb,
        };
        return new FlownFrame(route.StartS + state.SinceS, Channel.Gain(estimate.Span), state.Loop.OffsetDb, result);
    }

    /// <summary>All that one frame hands on to the next.</summary>
    /// <param name="Number">How many frames are flown. It picks the next one's random numbers.</param>
    /// <param name="SinceS">Where they end, from the start of the stretch.</param>
    /// <param name="Loop">The outer loop.</param>
    private readonly record struct State(long Number, double SinceS, OuterLoop Loop)
    {
        public State After(Delivery frame) =>
            new(Number + 1, SinceS + frame.FlownS, Loop.After(frame.Blocks, frame.Losses));
    }
}
