namespace UavAm.Simulation;

/// <summary>Frames back to back: an estimate, a wait for the feedback, and the steps that a rule has chosen.</summary>
internal static class FramedFlight
{
    public static IEnumerable<Either<PlanError, FlownFrame>> Frames(Air air, Rule rule)
    {
        var link = air.Link;
        var modem = new Modem(air);
        var loop = rule.Loop;
        var number = 0L;
        foreach (var route in air.Routes)
        {
            var endS = route.DurationS + Air.Rounding * link.SlotS;
            for (var sinceS = 0.0; sinceS + link.ShortestFrameS <= endS;)
            {
                var estimatedAtS = sinceS + link.Timing.EstimationS;
                var estimate = air.Rays.At(route.PlaceAt(estimatedAtS));
                var offsetDb = loop.OffsetDb;
                var steps = rule.Steps(estimate, offsetDb);
                if (link.Faults(rule.Name, steps).FirstOrDefault() is { } fault)
                {
                    yield return InvalidInput.Of(fault);
                    yield break;
                }

                var frameS = steps is [.., var last]
                    ? link.Timing.EstimationS + Math.Max(last.EndS, rule.FixedEndS ?? 0)
                    : link.ShortestFrameS;
                if (sinceS + frameS > endS)
                {
                    break;
                }

                var sent = Send(link, modem, steps, air.BeamOf(estimate, route, estimatedAtS, number++));
                loop = rule.After(loop, steps, sent);
                var result = modem.Close(sent, frameS, RadiatedJ(link, steps), loop.OffsetDb);
                yield return new FlownFrame(route.StartS + sinceS, Channel.Gain(estimate.Span), offsetDb, result);
                sinceS += frameS;
            }
        }

        if (number == 0)
        {
            yield return InvalidInput.Of(air.TooShort($"a frame of the rule {rule.Name}"));
        }
    }

    private static Delivery Send(SlottedLink link, Modem modem, ValueList<PlanStep> steps, Beam beam)
    {
        var sent = default(Delivery);
        foreach (var sending in steps.Select(modem.Of))
        {
            for (var slot = link.SlotsTo(sending.Step.StartS) + 1; slot <= link.SlotsTo(sending.Step.EndS); slot++)
            {
                var ageS = slot * link.SlotS;
                var sinr = link.Receiver.Sinr(beam, ageS, sending.Snr);
                sent = sent.Then(modem.Send(sending, beam, sinr, link.Timing.EstimationS + ageS));
            }
        }

        return sent;
    }

    private static double RadiatedJ(SlottedLink link, ValueList<PlanStep> steps) =>
        EnergyUse.EstimationW(link.Settings) * link.Timing.EstimationS
        + steps.Sum(step => EnergyUse.Watts(step.PowerDbm) * (step.EndS - step.StartS));
}
