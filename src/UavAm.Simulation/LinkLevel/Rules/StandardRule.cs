namespace UavAm.Simulation;

/// <summary>The fastest MCS that the newest report less the OLLA offset allows, or else the slowest.</summary>
internal sealed class StandardRule(Scenario scenario, OuterLoop loop, int estimateSlots)
{
    private readonly Mode[] rising = [.. Mode.AllowedIn(scenario)];
    private readonly int slowest = SlowestOf([.. Mode.AllowedIn(scenario)]);
    private long estimated;

    public Grant Decide(Observation seen)
    {
        foreach (var each in seen.Feedback.Span)
        {
            // As in srsRAN, an ACK of the fastest MCS and a NACK of the slowest leave the offset as it is.
            if (each.IsDecoded is { } isDecoded && each.Mcs != rising[isDecoded ? rising.Length - 1 : slowest].Number)
            {
                loop = loop.After(blocks: 1, losses: isDecoded ? 0 : 1);
            }

            estimated = each.IsEstimate ? each.Slot : estimated;
        }

        var place = rising.Length - 1;
        while (place > slowest && !(rising[place].Code?.MinSinrDb <= seen.SinrDb - loop.OffsetDb))
        {
            place--;
        }

        var isDue = seen.Slot - estimated >= estimateSlots;
        var mcs = seen.SinrDb is null ? null : rising[place].Number;
        return new(mcs, PowerDbm: null, isDue) { OffsetDb = loop.OffsetDb };
    }

    /// <summary>Of equal rates the last is the sturdiest.</summary>
    private static int SlowestOf(Mode[] rising) =>
        Array.FindLastIndex(rising, each => each.Throughput == rising[0].Throughput);
}
