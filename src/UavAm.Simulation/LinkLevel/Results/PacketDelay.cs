namespace UavAm.Simulation;

/// <summary>
/// The delay of a packet that is ready at a slot's start. A percentile is null if so many never arrive.
/// </summary>
/// <param name="P50Ms">The median.</param>
/// <param name="P99Ms">The 99th percentile.</param>
/// <param name="P999Ms">The 99.9th.</param>
/// <param name="OnTimeShare">The share that arrives within the deadline.</param>
public readonly record struct PacketDelay(double? P50Ms, double? P99Ms, double? P999Ms, double OnTimeShare);
