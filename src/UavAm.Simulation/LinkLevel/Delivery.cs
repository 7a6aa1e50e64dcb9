namespace UavAm.Simulation;

/// <summary>What some frames sent, lost and cost. The default is that of no frame.</summary>
/// <param name="Frames">How many they are.</param>
/// <param name="FlownS">How long they last, with their estimations and delays.</param>
/// <param name="Blocks">The slots in which something was sent.</param>
/// <param name="Outages">The blocks whose SINR was under their mode's.</param>
/// <param name="Losses">The blocks that were not decoded.</param>
/// <param name="DeliveredBits">The data in the other blocks.</param>
/// <param name="EnergyJ">What the amplifier and the circuits drew.</param>
/// <param name="OffsetDb">The outer loop's offset after the last of them.</param>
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
    /// <summary>The rate in the worst second of the flight up to the last of them.</summary>
    public double WorstSecondMbps { get; init; }

    /// <summary>The mean number of the blocks' modes; null if there is none.</summary>
    public double? MeanMode => Blocks > 0 ? (double)ModeSum / Blocks : null;

    /// <summary>The delivered bits over the time flown.</summary>
    public double DeliveredMbps => FlownS > 0 ? DeliveredBits / FlownS / 1e6 : 0;

    /// <summary>The energy for each delivered bit; null if there is none.</summary>
    public double? EnergyNjPerBit => DeliveredBits > 0 ? 1e9 * EnergyJ / DeliveredBits : null;

    /// <summary>The share of the blocks that were lost.</summary>
    public double LostShare => Blocks > 0 ? (double)Losses / Blocks : 0;

    /// <summary>The share of the blocks that met an outage.</summary>
    public double OutageShare => Blocks > 0 ? (double)Outages / Blocks : 0;

    /// <summary>A 95 % interval for the chance of losing a block, if the losses are independent.</summary>
    public (double Low, double High) LostInterval => IntervalOf(Losses);

    internal long ModeSum { get; init; }

    /// <summary>False if that interval lies over the scenario's BLER, or that of the outages over its outage.</summary>
    public bool Keeps(Scenario scenario) =>
        IntervalOf(scenario.Settings.Outage is null ? Losses : Outages).Low <= scenario.Limit;

    /// <summary>These frames, and some that follow them.</summary>
    public Delivery Then(Delivery later) => new(
        Frames + later.Frames,
        FlownS + later.FlownS,
        Blocks + later.Blocks,
        Outages + later.Outages,
        Losses + later.Losses,
        DeliveredBits + later.DeliveredBits,
        EnergyJ + later.EnergyJ,
        later.OffsetDb)
    {
        WorstSecondMbps = later.WorstSecondMbps,
        ModeSum = ModeSum + later.ModeSum,
    };

    private (double Low, double High) IntervalOf(long count)
    {
        var (low, high) = new Tally(count, Squares: count).Interval(Blocks, bitsPerTrial: 1);
        return Blocks > 0 ? (low / Blocks, high / Blocks) : (0, 1);
    }
}
