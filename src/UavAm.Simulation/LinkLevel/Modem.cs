namespace UavAm.Simulation;

/// <summary>Sends a step block by block, and loses each by its SINR at the end of its slot.</summary>
/// <param name="Link">The link.</param>
/// <param name="LossDb">How much more SINR it needs than its table says.</param>
internal sealed record Modem(SlottedLink Link, double LossDb)
{
    // About the median slope of the error curves of NVIDIA's Sionna, for blocks of 500 bits.
    private const double SlopeDb = 0.5;

    // At its mode's SINR, a tenth of the blocks are lost.
    private static readonly double AtThreshold = Special.InverseQ(0.1);

    /// <summary>The chance of losing a block whose SINR is some decibels above its mode's.</summary>
    public double ChanceOfLoss(double spareDb) => Special.Q(AtThreshold + (spareDb - LossDb) / SlopeDb);

    public Delivery Send(PlanStep step, Beam beam)
    {
        var mode = Link.Modes.RowOf(step.Mode);
        var snr = Decibels.ToRatio(Link.SnrDb + step.PowerDbm - Link.Settings.MaxPowerDbm);
        var first = Link.SlotsTo(step.StartS);
        var blocks = Link.SlotsTo(step.EndS) - first;
        var outages = 0L;
        var losses = 0L;
        for (var block = 1L; block <= blocks; block++)
        {
            var sinr = Link.Receiver.Sinr(beam, ageS: (first + block) * Link.SlotS, snr);
            var spareDb = Decibels.FromRatio(sinr) - mode.MinSinrDb;
            outages += spareDb < 0 ? 1 : 0;
            losses += beam.Happens(ChanceOfLoss(spareDb)) ? 1 : 0;
        }

        var bitsInBlock = mode.Rate * Link.Settings.DataRateMhz * 1e6 * Link.SlotS;
        var deliveredBits = (blocks - losses) * bitsInBlock;
        return new() { Blocks = blocks, Outages = outages, Losses = losses, DeliveredBits = deliveredBits };
    }
}
