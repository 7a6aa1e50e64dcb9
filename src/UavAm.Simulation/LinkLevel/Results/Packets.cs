namespace UavAm.Simulation;

/// <summary>
/// The delays of packets, one of which is ready at the start of every slot. A packet rides in the next new blocks, as
/// many as it needs, and arrives with the last of them to be decoded. There is no queue. Times are in slots.
/// </summary>
internal sealed class Packets(Uplink link)
{
    private readonly double neededBits = 8.0 * link.Options.PacketBytes;
    private readonly double deadline = Math.Floor(link.Options.DeadlineMs / 1e3 / link.SlotS + 1e-9);

    // New blocks in order: those behind one that HARQ still has; and those that the oldest packets ride in.
    private readonly Queue<Block> unsettled = new();
    private readonly Queue<Block> riding = new();

    // Of the latter, each that ends later than all after it. The first ends last.
    private readonly LinkedList<Block> latest = [];

    // How many more packets have each delay than have one slot less.
    private readonly Dictionary<long, long> rises = [];
    private double ridingBits;
    private long oldestReady;
    private long longest;
    private long count;

    public void Start(long slot)
    {
        unsettled.Clear();
        riding.Clear();
        latest.Clear();
        ridingBits = 0;
        oldestReady = slot;
    }

    /// <summary>After each uplink slot, with its block if that is new.</summary>
    public void Add(Block? block)
    {
        if (block is not null)
        {
            unsettled.Enqueue(block);
        }

        while (unsettled.TryPeek(out var next) && next.EndSlot is not null)
        {
            Ride(unsettled.Dequeue());
        }
    }

    /// <summary>A packet that is still on its way never arrives if it is overdue, and is otherwise left out.</summary>
    public void End(long slot) => count += Math.Max(slot - oldestReady - (long)Math.Max(deadline, longest), 0);

    public PacketDelay Delay()
    {
        var rising = rises.OrderBy(rise => rise.Key).ToList();
        return new(Percentile(0.5), Percentile(0.99), Percentile(0.999), count > 0 ? Within(deadline) / count : 0);

        double Within(double delay) => rising.Sum(rise => rise.Value * Math.Max(delay - rise.Key + 1, 0));

        double? Percentile(double share)
        {
            var wanted = Math.Max(Math.Ceiling(share * count - 1e-9), 1);
            var under = 0L;
            var enough = longest;
            while (enough - under > 1)
            {
                var middle = (under + enough) / 2;
                enough = Within(middle) >= wanted ? middle : enough;
                under = enough == middle ? under : middle;
            }

            return Within(enough) >= wanted ? enough * (link.SlotS * 1e3) : null;
        }
    }

    private void Ride(Block block)
    {
        while (latest.Last?.Value.EndSlot <= block.EndSlot)
        {
            latest.RemoveLast();
        }

        latest.AddLast(block);
        riding.Enqueue(block);
        ridingBits += block.Format.Bits;
        while (ridingBits >= neededBits)
        {
            // The packets that became ready since the block before share this one as their first.
            var first = riding.Dequeue();
            Count(oldestReady, first.FirstSlot, latest.First!.Value.EndSlot.GetValueOrDefault());
            oldestReady = first.FirstSlot + 1;
            ridingBits = riding.Count > 0 ? ridingBits - first.Format.Bits : 0;
            if (latest.First.Value == first)
            {
                latest.RemoveFirst();
            }
        }
    }

    private void Count(long firstReady, long lastReady, long arrival)
    {
        count += lastReady - firstReady + 1;
        if (arrival != Block.Never)
        {
            rises[arrival - lastReady] = rises.GetValueOrDefault(arrival - lastReady) + 1;
            rises[arrival - firstReady + 1] = rises.GetValueOrDefault(arrival - firstReady + 1) - 1;
            longest = Math.Max(longest, arrival - firstReady);
        }
    }
}
