namespace UavAm.Simulation;

/// <summary>Sends blocks through one flight, and loses each by its SINR at the end of its slot.</summary>
internal sealed class Modem(Air air)
{
    private readonly RateMeter meter = new();

    // The time that the frames before the present one took.
    private double flownS;

    private SlottedLink Link => air.Link;

    /// <summary>A mode as this modem has it: with its loss, with no margin, and never as a step.</summary>
    public ErrorCurve CurveOf(CodedMode mode) => new(
        Decibels.ToRatio(mode.MinSinrDb + air.Options.ModemLossDb),
        Link.Settings.SlopeOf(mode),
        Link.Scenario.Limit);

    public double SnrAt(double powerDbm) => Decibels.ToRatio(Link.SnrDb + powerDbm - Link.Settings.MaxPowerDbm);

    public Sending Of(PlanStep step)
    {
        var mode = Link.Modes.RowOf(step.Mode);
        var bits = Allocation.IsWholeSlot(Link.Settings)
            ? TransportBlock.Of(mode.Bits, mode.CodeRate, Allocation.Of(Link.Settings)).Size
            : mode.Rate * Link.Settings.DataRateMhz * 1e6 * Link.SlotS;
        return new(step, CurveOf(mode), Decibels.ToRatio(mode.MinSinrDb), SnrAt(step.PowerDbm), bits);
    }

    /// <summary>One block, which has some SINR and ends some time into its frame.</summary>
    public Delivery Send(Sending sending, Beam beam, double sinr, double intoFrameS)
    {
        var isLost = beam.Happens(sending.Curve.LostAt(sinr));
        var bits = isLost ? 0 : sending.Bits;
        meter.Add(flownS + intoFrameS, bits);
        return new()
        {
            Blocks = 1,
            Outages = sinr < sending.MinSinr ? 1 : 0,
            Losses = isLost ? 1 : 0,
            DeliveredBits = bits,
            ModeSum = sending.Step.Mode.GetValueOrDefault(),
        };
    }

    /// <summary>Ends a frame, from the sum of its blocks.</summary>
    public Delivery Close(Delivery blocks, double frameS, double radiatedJ, double offsetDb)
    {
        flownS += frameS;
        return blocks with
        {
            Frames = 1,
            FlownS = frameS,
            EnergyJ = radiatedJ / Link.Settings.AmplifierEfficiency + Link.Settings.CircuitPowerW * frameS,
            OffsetDb = offsetDb,
            WorstSecondMbps = meter.WorstMbps(flownS),
        };
    }

    /// <summary>A step, ready to send.</summary>
    /// <param name="Step">The step.</param>
    /// <param name="Curve">When the modem loses its blocks.</param>
    /// <param name="MinSinr">Its mode's SINR by the table.</param>
    /// <param name="Snr">γ at its power.</param>
    /// <param name="Bits">The data in a block.</param>
    public sealed record Sending(PlanStep Step, ErrorCurve Curve, double MinSinr, double Snr, double Bits);
}
