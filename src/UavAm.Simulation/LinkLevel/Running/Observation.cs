namespace UavAm.Simulation;

/// <summary>All that a rule sees at a decision on a running link.</summary>
/// <param name="TimeS">The time, on the log's clock.</param>
/// <param name="Report">The newest report.</param>
/// <param name="SpeedMps">The drone's speed, as its telemetry last had it.</param>
/// <param name="Blocks">Each block since the last decision: its mode's number, and whether it was lost.</param>
/// <param name="StartS">The report's age at which the slots start that are to be decided.</param>
/// <param name="EndS">The age at which they end.</param>
/// <param name="MaxPowerDbm">The most power that a step may have.</param>
public sealed record Observation(
    double TimeS,
    ChannelReport Report,
    double SpeedMps,
    ValueList<(int Mode, bool IsLost)> Blocks,
    double StartS,
    double EndS,
    double MaxPowerDbm)
{
    /// <summary>How many of the blocks were lost.</summary>
    public int Losses => Blocks.Count(block => block.IsLost);
}
