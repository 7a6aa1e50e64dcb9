namespace UavAm.Simulation;

/// <summary>The ceiling of <see cref="LinkRule.Ideal"/>. Each slot is a frame.</summary>
internal sealed record IdealRule() : LinkRule("ideal")
{
    internal override IEnumerable<Either<PlanError, FlownFrame>> FramesIn(Air air)
    {
        var link = air.Link;
        var modem = new Modem(air);
        var maxDbm = link.Settings.MaxPowerDbm;
        Modem.Sending[] fastestFirst =
        [
            .. from mode in Mode.AllowedIn(link.Scenario).Reverse()
               select modem.Of(new(0, link.SlotS, mode.Bits, maxDbm, mode.Number)),
        ];

        var number = 0L;
        foreach (var route in air.Routes)
        {
            for (var slot = 0L; slot < air.SlotsIn(route); slot++)
            {
                var sinceS = slot * link.SlotS;
                var estimate = air.Rays.At(route.PlaceAt(sinceS));
                var beam = air.BeamOf(estimate, route, sinceS, number++);
                var sinr = link.Receiver.Sinr(beam, link.SlotS, modem.SnrAt(maxDbm));
                var block = modem.Send(Best(fastestFirst, sinr), beam, sinr, link.SlotS);
                var result = modem.Close(block, link.SlotS, EnergyUse.Watts(maxDbm) * link.SlotS, offsetDb: 0);
                yield return new FlownFrame(route.StartS + sinceS, Channel.Gain(estimate.Span), OffsetDb: 0, result);
            }
        }
    }

    private static Modem.Sending Best(Modem.Sending[] fastestFirst, double sinr)
    {
        var best = fastestFirst[^1];
        var mostBits = 0.0;
        foreach (var sending in fastestFirst.TakeWhile(each => each.Bits > mostBits))
        {
            var bits = sending.Bits * (1 - sending.Curve.LostAt(sinr));
            best = bits > mostBits ? sending : best;
            mostBits = Math.Max(mostBits, bits);
        }

        return best;
    }
}
