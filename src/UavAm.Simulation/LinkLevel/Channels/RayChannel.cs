namespace UavAm.Simulation;

/// <summary>
/// One stretch of a log among rays. A slot's SINR is that at its end. Slots count from the log's start.
/// </summary>
/// <param name="link">The link.</param>
/// <param name="route">The stretch.</param>
/// <param name="sinceStartS">When it starts, after the log's start.</param>
/// <param name="mrc">The combined rays along it.</param>
/// <param name="snrDbAt">γ at maximum power, at a place on it.</param>
internal sealed class RayChannel(
    Uplink link, Route route, double sinceStartS, MrcChannel mrc, Func<Vector3D, double> snrDbAt) : ISlotChannel
{
    // The drone comes no nearer to the ground node than this.
    private const double LeastRangeM = 1;

    private readonly MrcChannel.IReceiver receiver = (MrcChannel.IReceiver)ChannelModel.Of(link.Settings.Ageing);

    public long FirstSlot => link.BoundaryFrom(sinceStartS);

    public long EndSlot { get; } = link.BoundaryUpTo(sinceStartS + route.DurationS);

    public bool HasEstimates => true;

    public bool HasReports { get; } = link.Settings.Ageing == Ageing.PilotTracked;

    public static IEnumerable<FieldError> Lacks(Scenario? scenario)
    {
        if (scenario is { Settings.SlotUs: null })
        {
            yield return new("slot_us", "missing", "given, as a block is one slot: add one such as 125");
        }

        if (scenario is not null && ChannelModel.Of(scenario.Settings.Ageing) is not MrcChannel.IReceiver)
        {
            yield return new("ageing", "independent", "that of a real receiver: add pilot-tracked or common-phase");
        }
    }

    /// <summary>As given; or that of the greatest drift, in the sense in which the drone ends further away.</summary>
    public static Either<PlanError, Vector3D> LineOfSight(Motion motion, Vector3D? given) => given is { } direction
        ? Directions.Unit(direction)
        : from tail in DriftFit.Tail(motion, ageMs: 1)
          let awayM = RoutesOf(motion).Sum(route => EndOf(route).Dot(tail.Direction))
          select awayM < 0 ? -1 * tail.Direction : tail.Direction;

    /// <summary>The rays are drawn once. The range carries on from one stretch to the next.</summary>
    public static IEnumerable<ISlotChannel> Along(Motion motion, Vector3D lineOfSight, Uplink link)
    {
        var settings = link.Settings;
        var rays = Rays.Draw(settings, lineOfSight, Decibels.ToRatio(link.Options.RicianKDb), link.Options.Seed);
        var firstSnrDb = LinkBudget.SnrDbOf(settings);
        var firstRangeM = double.Hypot(settings.HeightM, settings.DistanceM);
        return Stretches();

        IEnumerable<ISlotChannel> Stretches()
        {
            var movedM = 0.0;
            foreach (var (number, route) in RoutesOf(motion).Index())
            {
                var beforeM = movedM;
                var mrc = new MrcChannel(settings, rays, route, new(link.Options.Seed, number));
                mrc.Estimate(timeS: 0);
                yield return new RayChannel(
                    link, route, route.StartS - motion.StartS, mrc, place => SnrDb(beforeM + place.Dot(lineOfSight)));
                movedM += EndOf(route).Dot(lineOfSight);
            }
        }

        // A given SNR has no range to follow.
        double SnrDb(double awayM)
        {
            var rangeM = Math.Max(Math.Abs(firstRangeM + awayM), Math.Min(LeastRangeM, firstRangeM));
            var airDb = settings.AirLossDbPerKm * (rangeM - firstRangeM) / 1e3;
            return settings.SnrDb ?? firstSnrDb - 2 * Decibels.FromRatio(rangeM / firstRangeM) - airDb;
        }
    }

    public double TimeOf(long slot) => route.StartS + SinceS(slot);

    public Estimate? Estimate(long slot)
    {
        mrc.Estimate(SinceS(slot));
        return new(mrc.Estimated * mrc.Estimated, snrDbAt(route.PlaceAt(SinceS(slot))));
    }

    public double SinrDb(long slot, double powerDbm)
    {
        var endS = SinceS(slot + 1);
        var snrDb = snrDbAt(route.PlaceAt(endS)) + powerDbm - link.Settings.MaxPowerDbm;
        return Math.Max(Decibels.FromRatio(receiver.Sinr(mrc, endS, Decibels.ToRatio(snrDb))), -1000);
    }

    /// <summary>n pilots give the noise's power to a share of 1/√n, and the signal's to √(2/(n SINR)).</summary>
    public double ReportErrorDb(double sinrDb)
    {
        var pilots = (double)link.Settings.PilotSymbols * link.Settings.BurstsPerSlot;
        var share = Math.Min(Math.Sqrt((1 + 2 / Decibels.ToRatio(sinrDb)) / pilots), 1);
        return 10 / MathNet.Numerics.Constants.Ln10 * share * mrc.Normal();
    }

    private static IEnumerable<Route> RoutesOf(Motion motion) =>
        motion.Stretches.Where(stretch => stretch.Count > 1).Select(stretch => new Route(stretch));

    private static Vector3D EndOf(Route route) => route.PlaceAt(route.DurationS);

    private double SinceS(long slot) => slot * link.SlotS - sinceStartS;
}
