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

    internal Problem Problem => Schedule.Outlook.Problem;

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

        var objective = schedule.Outlook.Problem.Objective;
        var spans = new RateSpan[objective.UsualSpans(schedule.Ages.Count)];
        var cut = objective.Best(schedule.Ages.Span, schedule.Outlook, spans);
        if (cut.SpanCount > spans.Length)
        {
            spans = new RateSpan[cut.SpanCount];
            objective.Best(schedule.Ages.Span, schedule.Outlook, spans);
        }

        return cut.SpanCount == 0
            ? WhyNoTimeIsLeft(schedule)
            : new FrameLength(schedule, cut, [.. spans[..cut.SpanCount]]);
    }

    /// <summary>The average rate (2) of a frame that ends at an age, whether or not that is the best one.</summary>
    public double AverageRateAt(double endAgeS) =>
        FrameCut.At(endAgeS, Schedule.Ages.Span, Problem.Timing, new RateSpan[Schedule.Ages.Count]).AverageRate;

    private static NothingToSend WhyNoTimeIsLeft(SwitchingAges schedule)
    {
        var (problem, _, envelope) = schedule.Outlook;
        var timing = problem.Timing;
        var longest = schedule.Ages.MaxBy(age => age.AgeS);
        if (longest.AgeS <= 0)
        {
            var first = problem.Model.CorrelationOf(envelope.WorstLoss(0)).Value;
            return Nothing("acf", $"the correlation starts at {first:g6}, which no allowed rate tolerates");
        }

        var last = Invariant($"{longest.AgeS * 1e3:g5} ms, the last age at which any rate can be sent");
        if (longest.AgeS <= timing.DelayS)
        {
            return Nothing("feedback_delay_ms", $"{timing.DelayS * 1e3:g9} ms is not before {last}");
        }

        if (longest.Whole.EndS <= timing.StartS)
        {
            return Nothing("slot_us", $"no whole slot of {timing.SlotUs} µs fits between the delay and {last}");
        }

        return Nothing("transmit_ms", $"it is shorter than one slot (slot_us is {timing.SlotUs})");
    }

    private static NothingToSend Nothing(string key, FormattableString reason) => new(key, Invariant(reason));
}
