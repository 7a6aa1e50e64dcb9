namespace UavAm.Simulation;

/// <summary>What some slots sent, lost and cost. The default is that of no slot.</summary>
/// <param name="Frames">The channel estimates that were started.</param>
/// <param name="FlownS">The time, with the slots that are not uplink.</param>
/// <param name="Blocks">The first transmissions.</param>
/// <param name="Outages">Those whose SINR was under their MCS's.</param>
/// <param name="Losses">Those that were not decoded.</param>
/// <param name="DeliveredBits">The data in the blocks that were decoded, after any repeats.</param>
/// <param name="EnergyJ">What the amplifier and the circuits drew.</param>
/// <param name="OffsetDb">The rule's OLLA offset in the last of them.</param>
public readonly record struct Delivery(
    long Frames,
    double FlownS,
    long Blocks,
    long Outages,
    long Losses,
    double DeliveredBits,
    double EnergyJ,
    double OffsetDb)
{
    /// <summary>The sum of the first transmissions' chances of being lost.</summary>
    public double ExpectedLosses { get; init; }

    /// <summary>The blocks that were still lost after their last transmission.</summary>
    public long ResidualLosses { get; init; }

    /// <summary>The uplink slots.</summary>
    public long UplinkSlots { get; init; }

    /// <summary>Those with neither a block nor a sounding.</summary>
    public long EmptySlots { get; init; }

    /// <summary>The goodput in the worst second of a whole flight.</summary>
    public double WorstSecondMbps { get; init; }

    /// <summary>The packets' delays over a whole flight.</summary>
    public PacketDelay Delay { get; init; }

    /// <summary>The mean MCS of the first transmissions; null if there is none.</summary>
    public double? MeanMode => Blocks > 0 ? (double)McsSum / Blocks : null;

    /// <summary>The goodput: the delivered bits over the time flown.</summary>
    public double DeliveredMbps => FlownS > 0 ? DeliveredBits / FlownS / 1e6 : 0;

    /// <summary>The energy for each delivered bit; null if there is none.</summary>
    public double? EnergyNjPerBit => DeliveredBits > 0 ? 1e9 * EnergyJ / DeliveredBits : null;

    /// <summary>The share of the first transmissions that were lost.</summary>
    public double LostShare => OfBlocks(Losses);

    /// <summary>The mean of their chances of that.</summary>
    public double ExpectedLostShare => OfBlocks(ExpectedLosses);

    /// <summary>The share of the blocks that never arrived.</summary>
    public double ResidualShare => OfBlocks(ResidualLosses);

    /// <summary>The share of the first transmissions that met an outage.</summary>
    public double OutageShare => OfBlocks(Outages);

    /// <summary>The share of the uplink slots that were left empty.</summary>
    public double EmptyShare => UplinkSlots > 0 ? (double)EmptySlots / UplinkSlots : 0;

    /// <summary>A 95 % interval for the chance of losing a block, if the losses are independent.</summary>
    public (double Low, double High) LostInterval
    {
        get
        {
            var (low, high) = new Tally(Losses, Squares: Losses).Interval(Blocks, bitsPerTrial: 1);
            return Blocks > 0 ? (low / Blocks, high / Blocks) : (0, 1);
        }
    }

    internal long McsSum { get; init; }

    /// <summary>
    /// Whether blocks were sent, and their mean chance of a loss, or their outages, kept to the limit.
    /// </summary>
    public bool Keeps(Scenario scenario) =>
        Blocks > 0 && (scenario.Settings.Outage is null ? ExpectedLostShare : OutageShare) <= scenario.Limit;

    /// <summary>These slots, and some that follow them. It leaves out the figures of a whole flight.</summary>
    public Delivery Then(in Delivery later) => new(
        Frames + later.Frames,
        FlownS + later.FlownS,
        Blocks + later.Blocks,
        Outages + later.Outages,
        Losses + later.Losses,
        DeliveredBits + later.DeliveredBits,
        EnergyJ + later.EnergyJ,
        later.OffsetDb)
    {
        ExpectedLosses = ExpectedLosses + later.ExpectedLosses,
        ResidualLosses = ResidualLosses + later.ResidualLosses,
        UplinkSlots = UplinkSlots + later.UplinkSlots,
        EmptySlots = EmptySlots + later.EmptySlots,
        McsSum = McsSum + later.McsSum,
    };

    private double OfBlocks(double count) => Blocks > 0 ? count / Blocks : 0;
}
