namespace UavAm.Simulation;

/// <summary>What the receiver found in an earlier slot: a report, a first transmission's CRC, or both.</summary>
/// <param name="Slot">That slot.</param>
/// <param name="SinrDb">Its report, if it has one.</param>
/// <param name="PowerDbm">The power that the report is for; null on a trace, whose power is steady.</param>
/// <param name="Mcs">The MCS of its block, if that was new.</param>
/// <param name="IsDecoded">Whether that block passed its CRC.</param>
public readonly record struct Feedback(
    long Slot, double? SinrDb = null, double? PowerDbm = null, int? Mcs = null, bool? IsDecoded = null)
{
    /// <summary>Whether the report follows a new channel estimate.</summary>
    public bool IsEstimate => Estimate is not null;

    internal Estimate? Estimate { get; init; }
}
