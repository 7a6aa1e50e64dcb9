namespace UavAm.Simulation;

/// <summary>Carries each slot's report and CRC to the rule, after the feedback delay.</summary>
internal sealed class FeedbackLine(Uplink link, bool wantsReports)
{
    private readonly Queue<Feedback> onTheWay = new();
    private readonly List<Feedback> arrived = [];
    private long nextReport;
    private double lastDbm = link.Settings.MaxPowerDbm;

    /// <summary>The newest report that has arrived.</summary>
    public double? NewestDb { get; private set; }

    /// <summary>
    /// Says whether the slot is reported. An empty slot is measured on its pilots alone at maximum power, and a new
    /// estimate as at the last slot's power.
    /// </summary>
    public bool Send(ISlotChannel channel, long slot, Block? block, double? sinrDb, Estimate? estimate, bool isSounding)
    {
        lastDbm = block?.PowerDbm ?? (isSounding ? lastDbm : link.Settings.MaxPowerDbm);
        var isDue = wantsReports && channel.HasReports && !isSounding && slot >= nextReport;
        var sent = new Feedback(slot) { Estimate = estimate };
        if (isDue || estimate is not null)
        {
            var measuredDb = estimate is null && sinrDb is { } known ? known : channel.SinrDb(slot, lastDbm);
            var reportDb = Math.Clamp(measuredDb + channel.ReportErrorDb(measuredDb), -100, 100);
            sent = sent with { SinrDb = reportDb, PowerDbm = channel.HasEstimates ? lastDbm : null };
            nextReport = slot + link.Options.FeedbackSlots;
        }

        if (block is { Round: 1 })
        {
            sent = sent with { Mcs = block.Format.Mcs, IsDecoded = block.IsDecoded };
        }

        if (sent.SinrDb is not null || sent.Mcs is not null)
        {
            onTheWay.Enqueue(sent);
        }

        return sent.SinrDb is not null;
    }

    /// <summary>All that has arrived in time for a slot's grant, and has not been given before.</summary>
    public ValueList<Feedback> ArrivedBy(long slot)
    {
        arrived.Clear();
        while (onTheWay.TryPeek(out var next) && next.Slot + 1 + link.DelaySlots <= slot)
        {
            arrived.Add(onTheWay.Dequeue());
            NewestDb = next.SinrDb ?? NewestDb;
        }

        return ValueList.Create<Feedback>(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(arrived));
    }
}
