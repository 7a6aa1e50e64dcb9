namespace UavAm.Simulation;

/// <summary>How the standard rule picks its mode and moves its offset, in frames or on a running link.</summary>
/// <param name="Link">The link.</param>
/// <param name="Slots">The slots for which it keeps an estimate.</param>
/// <param name="Loop">Its outer loop, which starts at the scenario's margin.</param>
internal sealed record StandardChoice(SlottedLink Link, int Slots, OuterLoop Loop)
{
    private readonly Mode[] rising = [.. Mode.AllowedIn(Link.Scenario)];

    private Mode Slowest => rising.Last(each => each.Throughput == rising[0].Throughput);

    public static Either<PlanError, StandardChoice> Of(Scenario scenario, double? target, int slots) =>
        from link in SlottedLink.Of(scenario)
        let aim = target ?? link.Settings.Bler ?? OuterLoop.UsualTarget
        from loop in OuterLoop.Create(aim, -Limits.MarginDb, Limits.MarginDb)
        from choice in InvalidInput.Or(
            FieldError.Outside("standard_slots", slots, 1, 1e6),
            () => new StandardChoice(link, slots, loop with { OffsetDb = link.Settings.MarginDb }))
        select choice;

    /// <summary>The fastest mode whose T is at most γg/(1 + γg e²) less the offset, or else the slowest.</summary>
    public PlanStep Step(double channelGain, double offsetDb, int slots)
    {
        var radio = new Radio(Decibels.ToRatio(Link.SnrDb), channelGain, EstimationError: 0);
        var sinrDb = Decibels.FromRatio(Distortion.Of(Link.Settings).AsNoise(radio).Snr * radio.Gain);
        var mode = Array.FindLast(rising, each => each.Code?.MinSinrDb <= sinrDb - offsetDb) ?? Slowest;
        var startS = Link.Timing.StartS;
        return new(
            startS, startS + slots * Link.SlotS, mode.Bits, Link.Settings.MaxPowerDbm, mode.Number, mode.CodeRate);
    }

    /// <summary>
    /// The blocks of a mode that count for the offset. As in srsRAN, a good block of the fastest mode and a lost one of
    /// the slowest do not, as the offset could gain nothing by following them.
    /// </summary>
    public (long Blocks, long Losses) Counted(int? mode, long blocks, long losses)
    {
        var good = mode == rising[^1].Number ? 0 : blocks - losses;
        var lost = mode == Slowest.Number ? 0 : losses;
        return (good + lost, lost);
    }
}
