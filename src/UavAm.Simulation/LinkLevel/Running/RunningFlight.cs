namespace UavAm.Simulation;

/// <summary>
/// One rule on a running link (docs/fly.md), slot by slot. Times are in slots from the start of a stretch of the log.
/// </summary>
internal sealed class RunningFlight(Air air, RunningLink link, RunningRule rule)
{
    private readonly Modem modem = new(air);
    private readonly List<(int Mode, bool IsLost)> unacknowledged = [];

    // The steps that have been decided, each with the times at which it starts and ends.
    private readonly Queue<(long Start, long End, Modem.Sending Sending)> granted = new();
    private long frames;

    public static IEnumerable<Either<PlanError, FlownFrame>> Frames(Air air, RunningLink link, RunningRule rule)
    {
        var flight = new RunningFlight(air, link, rule);
        var routes = air.Routes.Where(route => air.SlotsIn(route) > link.EstimationSlots);
        foreach (var frame in routes.SelectMany(flight.Fly))
        {
            yield return frame;
            if (frame.IsLeft)
            {
                yield break;
            }
        }

        if (flight.frames == 0)
        {
            yield return InvalidInput.Of(air.TooShort("an estimate and one more slot"));
        }
    }

    /// <summary>
    /// It starts with an estimate, and ends with its last slot or before an estimate that would reach it.
    /// </summary>
    private IEnumerable<Either<PlanError, FlownFrame>> Fly(Route route)
    {
        granted.Clear();
        var end = air.SlotsIn(route);
        var frame = NewFrame(route, estimated: link.EstimationSlots);
        var powerDbm = link.Settings.MaxPowerDbm;
        Frame? next = null;
        for (var now = frame.Estimated; now < end; now++)
        {
            if (now == next?.Estimated)
            {
                yield return Closed(frame, route, now - link.EstimationSlots);
                frame = next;
                next = null;
            }

            if ((now - frame.Estimated) % link.Slots == 0)
            {
                var grant = Decide(route, now, ReportOf(frame, now, powerDbm));
                if (air.Link.Faults(rule.Name, grant.Steps, link.AgeS(link.Slots)).FirstOrDefault() is { } fault)
                {
                    yield return InvalidInput.Of(fault);
                    yield break;
                }

                Queue(grant, now);
                frame.OffsetDb ??= rule.OffsetDb;
                next ??= grant.IsEstimateDue ? NewFrame(route, now + link.LeadSlots) : null;
            }

            var isEstimating = now >= next?.Estimated - link.EstimationSlots;
            powerDbm = isEstimating ? link.Settings.EstimationPowerDbm ?? link.Settings.MaxPowerDbm : Send(frame, now);
        }

        yield return Closed(frame, route, Math.Min(next?.Estimated - link.EstimationSlots ?? end, end));
    }

    private Frame NewFrame(Route route, long estimated)
    {
        var estimate = air.Rays.At(route.PlaceAt(estimated * link.SlotS));
        return new(estimated, air.BeamOf(estimate, route, estimated * link.SlotS, frames++))
        {
            RadiatedJ = EnergyUse.EstimationW(link.Settings) * link.EstimationSlots * link.SlotS,
        };
    }

    /// <summary>
    /// ‖ĥ‖; or the size of the combined gain, plus the part of the pilots' mean noise that lies along it.
    /// </summary>
    private ChannelReport ReportOf(Frame frame, long now, double powerDbm)
    {
        var beam = frame.Beam;
        if (now == frame.Estimated)
        {
            return new(beam.Estimated, link.Settings.EstimationPowerDbm ?? link.Settings.MaxPowerDbm, IsEstimate: true);
        }

        var gain = beam.GainAt((now - frame.Estimated) * link.SlotS);
        var pilots = (double)link.Settings.PilotSymbols * link.Settings.BurstsPerSlot;
        var error = Math.Sqrt(beam.NoiseAt(gain, modem.SnrAt(powerDbm)) / pilots) * beam.Gaussian().Real;
        return new(Math.Abs(gain.Magnitude + error), powerDbm);
    }

    private Grant Decide(Route route, long now, ChannelReport report)
    {
        var sinceS = now * link.SlotS;
        var speedMps = route.VelocityAt(sinceS - air.Options.TelemetryMs / 1e3).Length;
        var seen = new Observation(
            TimeS: route.StartS + sinceS,
            report,
            speedMps,
            Blocks: [.. unacknowledged],
            StartS: link.AgeS(0),
            EndS: link.AgeS(link.Slots),
            link.Settings.MaxPowerDbm);
        unacknowledged.Clear();
        (var grant, rule) = rule.Decide(seen);
        return grant;
    }

    private void Queue(Grant grant, long now)
    {
        foreach (var step in grant.Steps)
        {
            granted.Enqueue((now + air.Link.SlotsTo(step.StartS), now + air.Link.SlotsTo(step.EndS), modem.Of(step)));
        }
    }

    /// <summary>Sends the slot that starts now, and gives its power. With no step it has its pilots alone.</summary>
    private double Send(Frame frame, long now)
    {
        while (granted.TryPeek(out var past) && past.End <= now)
        {
            granted.Dequeue();
        }

        if (!granted.TryPeek(out var step) || step.Start > now)
        {
            var pilotShare =
                1 - link.Settings.DataRateMhz / (link.Settings.SymbolRateMhz ?? link.Settings.BandwidthMhz);
            frame.RadiatedJ += pilotShare * EnergyUse.Watts(link.Settings.MaxPowerDbm) * link.SlotS;
            return link.Settings.MaxPowerDbm;
        }

        var sending = step.Sending;
        var ageS = (now + 1 - frame.Estimated) * link.SlotS;
        var sinr = air.Link.Receiver.Sinr(frame.Beam, ageS, sending.Snr);
        var block = modem.Send(sending, frame.Beam, sinr, link.EstimationSlots * link.SlotS + ageS);
        unacknowledged.Add((sending.Step.Mode.GetValueOrDefault(), block.Losses > 0));
        frame.Blocks = frame.Blocks.Then(block);
        frame.RadiatedJ += EnergyUse.Watts(sending.Step.PowerDbm) * link.SlotS;
        return sending.Step.PowerDbm;
    }

    private FlownFrame Closed(Frame frame, Route route, long end)
    {
        var start = frame.Estimated - link.EstimationSlots;
        var result = modem.Close(frame.Blocks, (end - start) * link.SlotS, frame.RadiatedJ, rule.OffsetDb);
        var channelGain = frame.Beam.Estimated * frame.Beam.Estimated;
        return new(route.StartS + start * link.SlotS, channelGain, frame.OffsetDb ?? 0, result);
    }

    /// <summary>The frame whose estimate ends at a time, as far as it has been flown.</summary>
    private sealed record Frame(long Estimated, Beam Beam)
    {
        public Delivery Blocks { get; set; }

        public double RadiatedJ { get; set; }

        public double? OffsetDb { get; set; }
    }
}
