namespace UavAm.Simulation;

/// <summary>
/// One rule on one flight. In each uplink slot the rule grants from the feedback that has arrived, the channel gives
/// the SINR, the error curves decide the block, and HARQ takes it if it is lost.
/// </summary>
internal sealed class SlotLoop(Uplink link, PhyAbstraction phy, Rule rule, Action<FlownSlot>? each)
{
    private readonly Func<Observation, Grant> decide = rule.Start();
    private readonly Harq harq = new(link, phy);
    private readonly Sounding sounding = new(link);
    private readonly FeedbackLine feedback = new(link, wantsReports: rule.Kind is RuleKind.Own or RuleKind.Reports);
    private readonly Accounts accounts = new(link, each);

    public Either<PlanError, Delivery> Through(IEnumerable<ISlotChannel> stretches)
    {
        foreach (var channel in stretches)
        {
            harq.Clear();
            sounding.Start(isNeeded: channel.HasEstimates && rule.Kind != RuleKind.Ideal);
            accounts.Start(channel);
            var first = link.UplinkFrom(channel.FirstSlot);
            for (var slot = first; slot < channel.EndSlot; slot = link.UplinkFrom(slot + 1))
            {
                if (Fly(channel, slot) is { } fault)
                {
                    return InvalidInput.Of(fault with { Field = $"rule {rule.Name}: {fault.Field}" });
                }
            }

            accounts.End(channel);
        }

        return accounts.Total;
    }

    private FieldError? Fly(ISlotChannel channel, long slot)
    {
        // A sounding that is under way comes first, then a repeat, and then the rule's grant.
        var repeat = sounding.IsUnderWay ? null : harq.TakeDue(slot);
        var foreseen = rule.Kind == RuleKind.Ideal ? Foresee(channel, slot) : default;
        var isFree = !sounding.IsUnderWay && repeat is null;
        var grant = isFree ? Ask(channel, slot, foreseen.SinrDb) : default;
        if (phy.FaultOf(grant) is { } fault)
        {
            return fault;
        }

        var (startsEstimate, isSounding, endsEstimate) = sounding.Pass(grant.IsEstimateDue);
        var block = repeat ?? (isSounding ? null : harq.New(grant, slot));
        var sinrDb = block is null ? null : foreseen.SinrDb ?? (double?)channel.SinrDb(slot, block.PowerDbm);
        var chance = block is null ? 0 : harq.Send(block, slot, sinrDb.GetValueOrDefault());
        var estimate = endsEstimate ? channel.Estimate(slot + 1) : null;
        var isReported = feedback.Send(channel, slot, block, sinrDb, estimate, isSounding);

        var use = new SlotUse(startsEstimate || foreseen.Estimate is not null, isSounding, isReported);
        accounts.Add(channel, slot, use, block, sinrDb, chance, estimate ?? foreseen.Estimate, isFree ? grant : null);
        return null;
    }

    private Grant Ask(ISlotChannel channel, long slot, double? foreseenDb)
    {
        var arrived = feedback.ArrivedBy(slot);
        sounding.Hear(arrived);
        return foreseenDb is { } sinrDb
            ? new(phy.BestAt(sinrDb))
            : decide(new(slot, channel.TimeOf(slot), feedback.NewestDb, arrived, link.Settings.MaxPowerDbm));
    }

    /// <summary>The ideal rule has a free estimate before the slot, and knows its SINR at maximum power.</summary>
    private (Estimate? Estimate, double? SinrDb) Foresee(ISlotChannel channel, long slot) =>
        (channel.Estimate(slot), channel.SinrDb(slot, link.Settings.MaxPowerDbm));
}
