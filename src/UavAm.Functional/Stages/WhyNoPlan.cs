namespace UavAm.Functional;

/// <summary>Finds the cause when a valid scenario leaves nothing to send.</summary>
internal static class WhyNoPlan
{
    // Enough for the faintest channel; a mode that fails even here is held back by the estimation error.
    private const double UnlimitedSnr = 1e80;

    public static NoPlan NoModeHolds(Problem problem, Radio radio)
    {
        var modes = problem.Modes;
        var unlimited = radio with { Snr = UnlimitedSnr };
        var neededSnrs =
            from mode in modes.GetsHarder ? modes.Rising.Take(1) : modes.Rising
            select problem.BoundOf(mode).LeastFreshSnr(unlimited);
        if (neededSnrs.Min() is { } neededSnr)
        {
            return new LinkTooWeak(Decibels.FromRatio(neededSnr / radio.Snr));
        }

        var reason = Invariant($"at {radio.EstimationError}, no allowed rate meets the threshold at any SNR");
        return new NothingToSend("estimation_error", reason);
    }

    public static NoPlan NoTimeIsLeft(ValueList<ModeAge> ages, Problem problem, Envelope envelope)
    {
        var timing = problem.Timing;
        var longest = ages.MaxBy(age => age.AgeS);
        if (longest.AgeS <= 0)
        {
            var first = problem.CorrelationOf(envelope.WorstLoss(0)).Value;
            return Nothing("acf", $"the correlation starts at {first:g6}, which no allowed rate tolerates");
        }

        var last = Invariant($"{longest.AgeS * 1e3:g5} ms, the last age at which any rate can be sent");
        if (longest.AgeS <= timing.DelayS)
        {
            return Nothing("feedback_delay_ms", $"{timing.DelayS * 1e3:g9} ms is not before {last}");
        }

        if (longest.EndS <= timing.StartS)
        {
            return Nothing("slot_us", $"no whole slot of {timing.SlotUs} µs fits between the delay and {last}");
        }

        return Nothing("transmit_ms", $"it is shorter than one slot (slot_us is {timing.SlotUs})");
    }

    private static NothingToSend Nothing(string key, FormattableString reason) => new(key, Invariant(reason));
}
