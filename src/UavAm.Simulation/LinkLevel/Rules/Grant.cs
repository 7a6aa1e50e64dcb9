namespace UavAm.Simulation;

/// <summary>What a rule decides for one slot. The default leaves it empty.</summary>
/// <param name="Mcs">An index in the scenario's MCS table; null for no block.</param>
/// <param name="PowerDbm">Its power; null for the maximum.</param>
/// <param name="IsEstimateDue">
/// Whether to sound the channel in place of that block. It counts for nothing until the last estimate has been heard.
/// </param>
public readonly record struct Grant(int? Mcs, double? PowerDbm = null, bool IsEstimateDue = false)
{
    /// <summary>The rule's forecast of losing the block, which is only reported.</summary>
    public double? Bler { get; init; }

    /// <summary>Its OLLA offset, which is only reported.</summary>
    public double OffsetDb { get; init; }
}
