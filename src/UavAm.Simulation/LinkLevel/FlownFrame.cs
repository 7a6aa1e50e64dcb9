namespace UavAm.Simulation;

/// <summary>One frame of a whole flight.</summary>
/// <param name="TimeS">When its estimation starts, on the log's clock.</param>
/// <param name="ChannelGain">‖ĥ‖² of its estimate.</param>
/// <param name="OffsetDb">The offset with which its first steps were chosen.</param>
/// <param name="Result">What it sent, lost and cost.</param>
public readonly record struct FlownFrame(double TimeS, double ChannelGain, double OffsetDb, Delivery Result);
