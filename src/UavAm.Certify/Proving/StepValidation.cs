namespace UavAm.Certify;

/// <summary>What a plan must obey besides the bound: rate, power, slots, delay, horizon and order.</summary>
internal static class StepValidation
{
    /// <summary>A level written by another program may be this far from max_power_dbm − k × step.</summary>
    public const double LevelSlackDb = 1e-9;

    public static IEnumerable<Finding> Broken(PlanDocument plan, Clock clock, Alphabet alphabet)
    {
        var lastEndS = 0.0;
        foreach (var (index, step) in plan.Steps.Index())
        {
            FormattableString?[] faults =
            [
                ModeFault(step, alphabet),
                PowerFault(step.PowerDbm, plan.Scenario.Settings),
                LengthFault(step, clock),
                StartFault(step.StartS, lastEndS, clock),
                EndFault(step.EndS, clock),
                SlotFault(step, clock),
            ];
            foreach (var fault in faults.OfType<FormattableString>())
            {
                yield return new(FindingKind.NotAllowed, index, Invariant($"steps[{index}] {fault}."), null);
            }

            lastEndS = step.EndS;
        }

        if (plan.EndS is { } endS && EndFault(endS, clock) is { } late)
        {
            yield return new(FindingKind.NotAllowed, null, Invariant($"The frame {late}."), null);
        }
    }

    private static FormattableString? ModeFault(PlanStep step, Alphabet alphabet)
    {
        var mode = Alphabet.ModeOf(step);
        if (!alphabet.Allows(mode))
        {
            return $"has {alphabet.NameOf(mode)}, which the scenario does not allow";
        }

        if (alphabet.BitsOf(mode) != step.Rate || !alphabet.HasCodeRate(mode, step.CodeRate))
        {
            return $"has a rate or a code rate that is not that of {alphabet.NameOf(mode)}";
        }

        if (alphabet.IsPastCapacity(mode))
        {
            return $"has {alphabet.NameOf(mode)}, whose min_sinr_db is less than any code needs for its rate";
        }

        return null;
    }

    private static FormattableString? PowerFault(double dbm, ScenarioSettings settings)
    {
        var mostDbm = settings.MaxPowerDbm;
        var stepDb = settings.PowerStepDb;
        if (dbm > mostDbm || dbm < settings.MinPowerDbm - 2 * LevelSlackDb * stepDb)
        {
            return $"has {dbm} dBm, outside the scenario's range of power";
        }

        if (Math.Abs(Math.IEEERemainder(mostDbm - dbm, stepDb)) > LevelSlackDb)
        {
            return $"has {dbm} dBm, which is not a whole number of {stepDb} dB steps below {mostDbm} dBm";
        }

        return null;
    }

    private static FormattableString? LengthFault(PlanStep step, Clock clock)
    {
        if (clock.IsAfter(step.EndS, step.StartS))
        {
            return null;
        }

        return $"ends at {step.EndS} s, which is not after its start{(clock.SlotUs is null ? null : " by a slot")}";
    }

    private static FormattableString? StartFault(double startS, double lastEndS, Clock clock)
    {
        if (startS < clock.EarliestS)
        {
            return $"starts at {startS} s, before the delay is over at {clock.StartS} s";
        }

        if (startS < lastEndS)
        {
            return $"starts at {startS} s, and overlaps the step before it, which ends at {lastEndS} s";
        }

        return null;
    }

    private static FormattableString? EndFault(double endS, Clock clock)
    {
        if (endS <= clock.LatestS)
        {
            return null;
        }

        var limit = clock.FixedEndS is null ? "horizon" : "end of the fixed frame";
        return $"ends at {endS} s, past the {limit} at {clock.FixedEndS ?? clock.HorizonS} s";
    }

    private static FormattableString? SlotFault(PlanStep step, Clock clock)
    {
        if (clock.IsOnSlots(step.StartS) && clock.IsOnSlots(step.EndS))
        {
            return null;
        }

        return $"runs from {step.StartS} s to {step.EndS} s, off the slots of {clock.SlotUs} µs";
    }
}
