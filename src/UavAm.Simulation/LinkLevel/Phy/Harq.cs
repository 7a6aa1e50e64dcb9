namespace UavAm.Simulation;

/// <summary>Sends blocks, and keeps those that are lost until their next transmission.</summary>
internal sealed class Harq(Uplink link, PhyAbstraction phy)
{
    // No stretch of a flight has this number.
    private const long OwnStream = -2;

    private readonly Queue<(Block Block, long DueSlot)> waiting = new();
    private RandomStream stream = new(link.Options.Seed, OwnStream);

    public void Clear() => waiting.Clear();

    public Block? New(in Grant grant, long slot) => grant.Mcs is { } mcs
        ? new(phy.FormatOf(mcs), slot, grant.PowerDbm ?? link.Settings.MaxPowerDbm, luck: stream.Uniform())
        : null;

    public Block? TakeDue(long slot) =>
        waiting.TryPeek(out var next) && next.DueSlot <= slot ? waiting.Dequeue().Block : null;

    /// <summary>Gives the chance that the block is still lost after this transmission.</summary>
    public double Send(Block block, long slot, double sinrDb)
    {
        block.CombinedDb = block.Round == 0 ? sinrDb : block.Format.Combined(block.Round, block.CombinedDb, sinrDb);
        block.Round++;
        var chance = block.Format.LostAt(block.Round, block.CombinedDb);
        if (block.Luck >= chance)
        {
            block.EndSlot = slot + 1;
        }
        else if (block.Round < link.Options.Harq)
        {
            waiting.Enqueue((block, slot + 1 + link.HarqSlots));
        }
        else
        {
            block.EndSlot = Block.Never;
        }

        return chance;
    }
}
