namespace UavAm.Functional;

/// <summary>Stage 4: T_max of problem (12), the transmission time with the highest average rate.</summary>
public sealed record FrameLength
{
    private FrameLength(SwitchingAges schedule, FrameCut cut, ValueList<RateSpan> spans)
    {
        Schedule = schedule;
        Cut = cut;
        Spans = spans;
    }

    /// <summary>T_c, from the start of sending to the end of the frame.</summary>
    public double TransmitTimeS => Cut.TransmitTimeS;

    /// <summary>The whole frame: estimation, delay and transmission.</summary>
    public double FrameS => Cut.FrameS;

    /// <summary>R_ave of (13).</summary>
    public double AverageRate => Cut.AverageRate;

    /// <summary>
    /// The fastest single modulation, in a frame of its own best length, and its average rate.
    /// Adapting is measured against this.
    /// </summary>
    public (int Rate, double AverageRate) BestFixed => Schedule.Ages
        .Select(age => (
            Problem.Solvers[age.Whole.Mode].Mode.Bits,
            HighestRate.Best([age], Problem.Timing with { FixedEndS = null }, new RateSpan[1]).AverageRate))
        .MaxBy(alone => alone.AverageRate);

    internal SwitchingAges Schedule { get; }

    internal FrameCut Cut { get; }

    /// <summary>R(t) within the frame.</summary>
    internal ValueList<RateSpan> Spans { get; }

    internal Problem Problem => Schedule.AgeingLink.Problem;

    /// <summary>
    /// Ends the frame where (14) stops being positive, or where the scenario fixes the end. For the most bits per
    /// joule it also chooses the modes, each with the power that it will need in mind.
    /// </summary>
    public static Either<PlanError, FrameLength> Optimise(SwitchingAges schedule)
    {
        if (schedule is null)
        {
            return InvalidInput.Missing(nameof(schedule));
        }

        var objective = schedule.AgeingLink.Problem.Objective;
        var spans = new RateSpan[objective.UsualSpans(schedule.Ages.Count)];
        var cut = objective.Best(schedule.Ages.Span, schedule.AgeingLink, spans);
        if (cut.SpanCount > spans.Length)
        {
            spans = new RateSpan[cut.SpanCount];
            objective.Best(schedule.Ages.Span, schedule.AgeingLink, spans);
        }

        return cut.SpanCount == 0
            ? Explained(schedule)
            : new FrameLength(schedule, cut, [.. spans[..cut.SpanCount]]);
    }

    /// <summary>The average rate (2) of a frame that ends at an age, whether or not that is the best one.</summary>
    public double AverageRateAt(double endAgeS) =>
        FrameCut.At(endAgeS, Schedule.Ages.Span, Problem.Timing, new RateSpan[Schedule.Ages.Count]).AverageRate;

    /// <summary>For a frame that has no span. It allocates nothing.</summary>
    internal static NoPlanCause WhyNoTimeIsLeft(ReadOnlySpan<ModeAge> ages, Timing timing)
    {
        var longest = default(ModeAge);
        foreach (var age in ages)
        {
            longest = age.AgeS > longest.AgeS ? age : longest;
        }

        return longest switch
        {
            _ when ages.IsEmpty => NoPlanCause.NoModeHolds,
            { AgeS: <= 0 } => NoPlanCause.Acf,
            _ when longest.AgeS <= timing.DelayS => NoPlanCause.FeedbackDelay,
            _ when longest.Whole.EndS <= timing.StartS => NoPlanCause.Slot,
            _ => NoPlanCause.TransmitTime,
        };
    }

    internal static NoPlanCause CauseOf(NoPlan error) => (error as NothingToSend)?.Key switch
    {
        "acf" => NoPlanCause.Acf,
        "feedback_delay_ms" => NoPlanCause.FeedbackDelay,
        "slot_us" => NoPlanCause.Slot,
        "transmit_ms" => NoPlanCause.TransmitTime,
        _ => NoPlanCause.NoModeHolds,
    };

    private static NothingToSend Explained(SwitchingAges schedule)
    {
        var (problem, _, envelope) = schedule.AgeingLink;
        var timing = problem.Timing;
        var first = problem.Model.CorrelationOf(envelope.WorstStaleness(0)).Value;
        var lastMs = schedule.Ages.Max(age => age.AgeS) * 1e3;
        var last = Invariant($"{lastMs:g5} ms, the last age at which any rate can be sent");
        return WhyNoTimeIsLeft(schedule.Ages.Span, timing) switch
        {
            NoPlanCause.Acf => Nothing("acf", $"the correlation starts at {first:g6}, which no allowed rate tolerates"),
            NoPlanCause.FeedbackDelay =>
                Nothing("feedback_delay_ms", $"{timing.DelayS * 1e3:g9} ms is not before {last}"),
            NoPlanCause.Slot =>
                Nothing("slot_us", $"no whole slot of {timing.SlotUs} µs fits between the delay and {last}"),
            _ => Nothing("transmit_ms", $"it is shorter than one slot (slot_us is {timing.SlotUs})"),
        };
    }

    private static NothingToSend Nothing(string key, FormattableString reason) => new(key, Invariant(reason));
}
