namespace UavAm.Functional;

/// <summary>Writes a plan as segments that follow one another from age 0. Rate 0 is silence.</summary>
internal static class MessageEncoder
{
    // Without slots, the time spent sending is at least this many ticks, so rounding costs under 1e-4 of it.
    private const double LeastTicks = 20_000;

    public static Either<PlanError, ValueList<byte>> Encode(PlanDocument plan)
    {
        var (s, steps) = (plan.Scenario.Settings, plan.Steps);
        return InvalidInput.Or(steps.SelectMany((step, i) => Faults(step, i, i == 0 ? 0 : steps[i - 1].EndS, s)).Take(20), () => Unit.Default).Bind<ValueList<byte>>(_ =>
        {
            var endS = Math.Max(plan.Further.EndS ?? new Timing(s).FixedEndS ?? 0, steps[^1].EndS);
            var tickUs = s.SlotUs ?? TickUs(steps[^1].EndS - steps[0].StartS, endS);
            var segments = Segments(plan, tickUs, endS);
            return segments.Exists(segment => segment.Code > 0)
                ? Bytes(s, tickUs, segments)
                : InvalidInput.Of(new("steps", "too short to send", Invariant($"at least one tick ({tickUs} µs) long")));
        });
    }

    private static IEnumerable<FieldError> Faults(PlanStep step, int index, double earliestS, ScenarioSettings s) =>
        FieldError.Outside(Invariant($"steps[{index}].start_s"), step.StartS, earliestS, step.EndS)
            .Concat(FieldError.Outside(Invariant($"steps[{index}].end_s"), step.EndS, 0, s.MaxFrameMs / 1e3 + (s.SlotUs ?? 0) / 1e6))
            .Concat(FieldError.Outside(Invariant($"steps[{index}].rate"), step.Rate, 1, Limits.Rate))
            .Concat(FieldError.Outside(Invariant($"steps[{index}].power_dbm"), step.PowerDbm, s.MaxPowerDbm - 1000, s.MaxPowerDbm));

    /// <summary>A power of ten, and coarse enough that a double counts the whole frame's ticks exactly.</summary>
    private static double TickUs(double sendingS, double endS) =>
        Math.Pow(10, Math.Floor(Math.Log10(Math.Max(Math.Max(sendingS / LeastTicks, endS / 1e14), 1e-100) * 1e6)));

    private static List<(ulong Ticks, ulong Code)> Segments(PlanDocument plan, double tickUs, double endS)
    {
        var (s, levels) = (plan.Scenario.Settings, new PowerLevels(plan.Scenario.Settings));
        var (segments, reached, lastEndS) = (new List<(ulong, ulong)>(), 0.0, 0.0);

        // A switch may come early, since the correlation so far is no worse then. After a silence it may only come late.
        foreach (var step in plan.Steps)
        {
            Extend(step.StartS > lastEndS ? -TicksUpTo(-step.StartS) : 0, 0);
            Extend(TicksUpTo(step.EndS), 16 * LevelOf(step.PowerDbm) + step.Rate);
            lastEndS = step.EndS;
        }

        Extend(TicksUpTo(endS), 0);
        return segments;

        void Extend(double until, int code)
        {
            if (until > reached)
            {
                segments.Add(((ulong)(until - reached), (ulong)code));
                reached = until;
            }
        }

        // Each compares what the decoder will compute. A slot's boundary may be written an ulp or two away by another program.
        double TicksUpTo(double ageS) =>
            Math.Round(ageS * 1e6 / tickUs) is var near && near * tickUs / 1e6 <= ageS + (s.SlotUs is null ? 0 : 1e-15 * Math.Abs(ageS)) ? near : near - 1;

        int LevelOf(double dbm) => (int)Math.Round((s.MaxPowerDbm - dbm) / s.PowerStepDb) is var near && levels.Dbm(near) >= dbm - 1e-12 ? near : near - 1;
    }

    private static ValueList<byte> Bytes(ScenarioSettings s, double tickUs, List<(ulong Ticks, ulong Code)> segments)
    {
        List<byte> bytes = [FeedbackMessage.Version];
        bytes.AddNumber(s.MaxPowerDbm);
        bytes.AddNumber(s.PowerStepDb);
        bytes.AddNumber(tickUs);
        bytes.AddVarint((ulong)segments.Count);
        foreach (var (ticks, code) in segments)
        {
            bytes.AddVarint(ticks);
            bytes.AddVarint(code);
        }

        bytes.AddFixed(Wire.Checksum([.. bytes]), Wire.ChecksumLength);
        return [.. bytes];
    }
}
