namespace UavAm.Functional;

/// <summary>What the receiver measures at the end of a slot.</summary>
/// <param name="Gain">
/// The size of the antennas' combined gain, from the slot's pilots; or ‖ĥ‖, if the slot ends an estimate. An average
/// antenna has a size of 1.
/// </param>
/// <param name="PowerDbm">The power at which those pilots were sent.</param>
/// <param name="IsEstimate">Whether the slot ends an estimate.</param>
public readonly record struct ChannelReport(double Gain, double PowerDbm, bool IsEstimate = false);
