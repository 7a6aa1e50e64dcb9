namespace UavAm.Simulation;

/// <summary>Sends a step block by block, and loses each by its SINR at the end of its slot.</summary>
/// <param name="Link">The link.</param>
/// <param name="LossDb">How much more SINR it needs than its table says.</param>
internal sealed record Modem(SlottedLink Link, double LossDb)
{
    /// <summary>A mode as this modem has it: with its loss, with no margin, and never as a step.</summary>
    public ErrorCurve CurveOf(CodedMode mode) =>
        new(Decibels.ToRatio(mode.MinSinrDb + LossDb), mode.SlopeDb ?? Link.Settings.BlerSlopeDb, Link.Scenario.Limit);

    public Delivery Send(PlanStep step, Beam beam)
    {
        var mode = Link.Modes.RowOf(step.Mode);
        var curve = CurveOf(mode);
        var minSinr = Decibels.ToRatio(mode.MinSinrDb);
        var snr = Decibels.ToRatio(Link.SnrDb + step.PowerDbm - Link.Settings.MaxPowerDbm);
        var first = Link.SlotsTo(step.StartS);
        var blocks = Link.SlotsTo(step.EndS) - first;
        var outages = 0L;
        var losses = 0L;
        for (var block = 1L; block <= blocks; block++)
        {
            var sinr = Link.Receiver.Sinr(beam, ageS: (first + block) * Link.SlotS, snr);
            outages += sinr < minSinr ? 1 : 0;
            losses += beam.Happens(curve.LostAt(sinr)) ? 1 : 0;
        }

        var bitsInBlock = mode.Rate * Link.Settings.DataRateMhz * 1e6 * Link.SlotS;
        var deliveredBits = (blocks - losses) * bitsInBlock;
        return new() { Blocks = blocks, Outages = outages, Losses = losses, DeliveredBits = deliveredBits };
    }
}
