using static UavAm.Functional.Wire;

namespace UavAm.Functional;

/// <summary>Writes a plan as segments that follow one another from age 0.</summary>
internal static class MessageEncoder
{
    // Without slots, the time spent sending is at least this many ticks, so rounding costs under 1e-4 of it.
    private const double LeastTicks = 20_000;

    // The whole frame is at most ten times this many, which a double counts exactly.
    private const double MostTicks = 1e14;

    private const double ShortestTickS = 1e-100;
    private const double DeepestDb = 1000;

    // Another program may write a slot's boundary this share too soon, and a level this much too high.
    private const double BoundaryRounding = 1e-15;
    private const double LevelRoundingDb = 1e-12;

    public static Either<PlanError, ValueList<byte>> Encode(PlanDocument plan)
    {
        var settings = plan.Scenario.Settings;
        var limits = new StepLimits(
            LatestS: settings.MaxFrameMs / 1e3 + settings.SlotUs.GetValueOrDefault() / 1e6,
            LeastDbm: settings.MaxPowerDbm - DeepestDb,
            MostDbm: settings.MaxPowerDbm);
        return limits.Admit(plan).Bind(EncodeAdmitted);
    }

    private static Either<PlanError, ValueList<byte>> EncodeAdmitted(PlanDocument plan)
    {
        var settings = plan.Scenario.Settings;
        var steps = plan.Steps;
        var silentUntilS = plan.EndS ?? Timing.Of(settings).FixedEndS;
        var endS = Math.Max(silentUntilS.GetValueOrDefault(), steps[^1].EndS);
        var tickUs = settings.SlotUs ?? TickUs(sendingS: steps[^1].EndS - steps[0].StartS, endS);
        var header = new Header(settings.MaxPowerDbm, settings.PowerStepDb, tickUs);
        var segments = Segments(plan, endS, header, rounding: settings.SlotUs is null ? 0 : BoundaryRounding);
        if (segments.TrueForAll(segment => segment.IsSilent))
        {
            var allowed = Invariant($"at least one tick ({tickUs} µs) long");
            return InvalidInput.Of(new("steps", "too short to send", allowed));
        }

        return Bytes(plan.Scenario.IsCoded ? FeedbackMessage.CodedVersion : FeedbackMessage.Version, header, segments);
    }

    /// <summary>A power of ten.</summary>
    private static double TickUs(double sendingS, double endS)
    {
        var longestS = Math.Max(sendingS / LeastTicks, Math.Max(endS / MostTicks, ShortestTickS));
        return Math.Pow(10, Math.Floor(Math.Log10(longestS * 1e6)));
    }

    /// <summary>
    /// Every end rounds down, and the next step starts there: it may, since the correlation so far is no worse then.
    /// After a silence a step may only start late.
    /// </summary>
    private static List<Segment> Segments(PlanDocument plan, double endS, Header header, double rounding)
    {
        List<Segment> segments = [];
        var reached = 0.0;
        var lastEndS = 0.0;
        foreach (var step in plan.Steps)
        {
            if (step.StartS > lastEndS)
            {
                ExtendTo(TicksFrom(step.StartS), rate: 0, level: 0);
            }

            ExtendTo(TicksUpTo(step.EndS), step.Rate, LevelFrom(step.PowerDbm, header), (ulong?)step.Mode);
            lastEndS = step.EndS;
        }

        ExtendTo(TicksUpTo(endS), rate: 0, level: 0);
        return segments;

        void ExtendTo(double ticks, int rate, double level, ulong? mode = null)
        {
            if (ticks > reached)
            {
                segments.Add(new((ulong)(ticks - reached), rate, (ulong)level, mode));
                reached = ticks;
            }
        }

        // The last tick that the decoder will not put after an age, and the first that it will not put before it.
        double TicksUpTo(double ageS)
        {
            var nearest = Math.Round(ageS * 1e6 / header.TickUs);
            return header.AgeS(nearest) <= ageS + rounding * Math.Abs(ageS) ? nearest : nearest - 1;
        }

        double TicksFrom(double ageS) => -TicksUpTo(-ageS);
    }

    /// <summary>The lowest level that the decoder will not put under a power.</summary>
    private static double LevelFrom(double dbm, Header header)
    {
        var nearest = Math.Round((header.MaxPowerDbm - dbm) / header.StepDb);
        return header.Dbm(nearest) >= dbm - LevelRoundingDb ? nearest : nearest - 1;
    }

    private static ValueList<byte> Bytes(byte version, Header header, List<Segment> segments)
    {
        using var message = new MemoryStream();
        using var bytes = new BinaryWriter(message);
        bytes.Write(version);
        bytes.WriteNumber(header.MaxPowerDbm);
        bytes.WriteNumber(header.StepDb);
        bytes.WriteNumber(header.TickUs);
        bytes.WriteVarint((ulong)segments.Count);
        foreach (var segment in segments)
        {
            bytes.WriteVarint(segment.Ticks);
            bytes.WriteVarint(segment.Code);
            if (segment.Mode is { } mode)
            {
                bytes.WriteVarint(mode);
            }
        }

        bytes.Write(Checksum(message.ToArray()));
        return [.. message.ToArray()];
    }
}
