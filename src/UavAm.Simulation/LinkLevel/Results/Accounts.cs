namespace UavAm.Simulation;

/// <summary>Adds up a flight, slot by slot.</summary>
internal sealed class Accounts(Uplink link, Action<FlownSlot>? each)
{
    private readonly RateMeter meter = new();
    private readonly Packets packets = new(link);
    private readonly double soundingW = EnergyUse.EstimationW(link.Settings);
    private readonly double pilotsW = EnergyUse.Watts(link.Settings.MaxPowerDbm)
        * (1 - link.Settings.DataRateMhz / (link.Settings.SymbolRateMhz ?? link.Settings.BandwidthMhz));

    private Delivery sum;
    private long countedTo;
    private long slots;

    public Delivery Total => sum with
    {
        FlownS = slots * link.SlotS,
        WorstSecondMbps = meter.WorstMbps(slots * link.SlotS),
        Delay = packets.Delay(),
    };

    public void Start(ISlotChannel stretch)
    {
        countedTo = stretch.FirstSlot;
        packets.Start(stretch.FirstSlot);
    }

    public void End(ISlotChannel stretch) => packets.End(stretch.EndSlot);

    public void Add(
        ISlotChannel stretch,
        long slot,
        SlotUse use,
        Block? block,
        double? sinrDb,
        double chance,
        Estimate? estimate,
        Grant? grant)
    {
        var spanSlots = Math.Min(link.UplinkFrom(slot + 1), stretch.EndSlot) - countedTo;
        var isNew = block is { Round: 1 };
        var result = new Delivery(
            Frames: use.StartsFrame ? 1 : 0,
            FlownS: spanSlots * link.SlotS,
            Blocks: isNew ? 1 : 0,
            Outages: isNew && sinrDb < block?.Format.MinSinrDb ? 1 : 0,
            Losses: block is { Round: 1, IsDecoded: false } ? 1 : 0,
            DeliveredBits: block is { IsDecoded: true } ? block.Format.Bits : 0,
            EnergyJ: link.SlotS * (AmplifierW(use, block) + spanSlots * link.Settings.CircuitPowerW),
            OffsetDb: grant?.OffsetDb ?? sum.OffsetDb)
        {
            ExpectedLosses = isNew ? chance : 0,
            ResidualLosses = block is { EndSlot: Block.Never } ? 1 : 0,
            UplinkSlots = 1,
            EmptySlots = block is null && !use.IsSounding ? 1 : 0,
            McsSum = isNew ? block!.Format.Mcs : 0,
        };
        meter.Add((slots + slot + 1 - countedTo) * link.SlotS, result.DeliveredBits);
        packets.Add(isNew ? block : null);
        countedTo += spanSlots;
        slots += spanSlots;
        sum = sum.Then(result);
        each?.Invoke(new()
        {
            Slot = slot,
            TimeS = stretch.TimeOf(slot),
            Mcs = block?.Format.Mcs,
            Tbs = block?.Format.Bits ?? 0,
            Round = block?.Round ?? 0,
            PowerDbm = block?.PowerDbm,
            SinrDb = sinrDb,
            Bler = isNew ? grant?.Bler : null,
            Chance = chance,
            IsDecoded = block is { IsDecoded: true },
            StartsFrame = use.StartsFrame,
            ChannelGain = estimate?.Gain,
            Result = result,
        });
    }

    private double AmplifierW(SlotUse use, Block? block)
    {
        var radiatedW = (block, use) switch
        {
            (not null, _) => EnergyUse.Watts(block.PowerDbm),
            (_, { IsSounding: true }) => soundingW,
            (_, { IsReported: true }) => pilotsW,
            _ => 0,
        };
        return radiatedW / link.Settings.AmplifierEfficiency;
    }
}

/// <summary>What an uplink slot does besides carrying a block.</summary>
internal readonly record struct SlotUse(bool StartsFrame, bool IsSounding, bool IsReported);
