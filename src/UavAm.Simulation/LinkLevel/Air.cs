namespace UavAm.Simulation;

/// <summary>What every rule meets on one flight.</summary>
/// <param name="Link">The link.</param>
/// <param name="Motion">The log.</param>
/// <param name="Rays">The channel.</param>
/// <param name="Options">The modem's loss, the telemetry and the seed.</param>
internal sealed record Air(SlottedLink Link, Motion Motion, Rays Rays, FlightOptions Options)
{
    /// <summary>What passes the end of its stretch by this share of a slot does so by rounding alone.</summary>
    public const double Rounding = 1e-3;

    public IEnumerable<Route> Routes => Motion.Stretches.Select(stretch => new Route(stretch));

    public IEnumerable<double> DurationsS => Motion.Stretches.Select(run => run[^1].TimeS - run[0].TimeS);

    public long SlotsIn(Route route) => (long)(route.DurationS / Link.SlotS + Rounding);

    /// <summary>
    /// The antennas, combined by their estimate at a time. A frame's number picks its random numbers.
    /// </summary>
    public Beam BeamOf(ValueList<System.Numerics.Complex> estimate, Route route, double estimatedAtS, long frame) =>
        new(Link.Settings, Rays.CombinedBy(estimate), route, estimatedAtS, new(Options.Seed, frame));

    public FieldError TooShort(string frame) => new(
        "the log's longest stretch without a gap",
        Invariant($"{DurationsS.Max() * 1e3:g6} ms"),
        $"at least as long as {frame}: add more of the log, or shorten the frames");
}
