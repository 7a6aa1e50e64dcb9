namespace UavAm.Simulation;

/// <summary>The three calls of a <see cref="LinkAdapter"/>, as a scheduler makes them.</summary>
internal sealed class AdapterRule(AdaptedLink link)
{
    private readonly Queue<Pick> granted = new();
    private AdapterState adapter;

    public Grant Decide(Observation seen)
    {
        foreach (var each in seen.Feedback.Span)
        {
            if (each.SinrDb is { } sinrDb)
            {
                adapter.Observe(link, each.Slot, sinrDb, each.PowerDbm, each.IsEstimate);
            }

            // A grant that a sounding has replaced gets no CRC.
            while (granted.TryPeek(out var sent) && sent.Forecast.Slot <= each.Slot)
            {
                granted.Dequeue();
                if (sent.Forecast.Slot == each.Slot && each.IsDecoded is { } isDecoded)
                {
                    adapter.Acknowledge(sent, isDecoded);
                }
            }
        }

        var pick = adapter.Decide(link, seen.Slot, resourceBlocks: null);
        var isSent = pick.Forecast.IsInRange;
        if (isSent)
        {
            granted.Enqueue(pick);
        }

        return new(isSent ? pick.Mcs : null, pick.PowerDbm, pick.IsEstimateDue)
        {
            Bler = pick.Bler,
            OffsetDb = 0 - adapter.BiasDb,
        };
    }
}
