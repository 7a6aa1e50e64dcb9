namespace UavAm.Functional;

/// <summary>Stage 4: T_max of problem (12), the transmission time with the highest average rate.</summary>
public sealed record FrameLength
{
    private FrameLength(SwitchingAges schedule, FrameCut cut, ValueList<RateSpan> spans)
    {
        Cut = cut;
        Problem = schedule.Problem;
        Radio = schedule.Radio;
        Envelope = schedule.Envelope;
        Ages = schedule.Ages;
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
    public (int Rate, double AverageRate) BestFixed => BestAlone(Ages, Problem.Timing with { FixedEndS = null });

    internal FrameCut Cut { get; }

    internal Problem Problem { get; }

    internal Radio Radio { get; }

    internal Envelope Envelope { get; }

    internal ValueList<ModeAge> Ages { get; }

    /// <summary>R(t) within the frame.</summary>
    internal ValueList<RateSpan> Spans { get; }

    /// <summary>
    /// Ends the frame where (14) stops being positive, or where the scenario fixes the end. For the most bits per
    /// joule it also chooses the modes, each with the power that it will need in mind.
    /// </summary>
    public static Either<PlanError, FrameLength> Optimise(SwitchingAges schedule) => schedule is null
        ? InvalidInput.Missing(nameof(schedule))
        : Solve(schedule, Solvers.Exact(schedule.Problem, schedule.Envelope));

    /// <summary>The average rate (2) of a frame that ends at an age, whether or not that is the best one.</summary>
    public double AverageRateAt(double endAgeS) =>
        FrameCut.At(endAgeS, Ages.Span, Problem.Timing, new RateSpan[Ages.Count]).AverageRate;

    internal static Either<PlanError, FrameLength> Solve(SwitchingAges schedule, Solvers solvers)
    {
        var (_, _, _, objective, timing, levels) = schedule.Problem;
        var ages = new LevelAges(solvers, schedule.Radio, schedule.Envelope, timing, levels);
        var spans = new RateSpan[objective.UsualSpans(schedule.Ages.Count)];
        var cut = objective.Best(schedule.Ages.Span, ages, spans);
        if (cut.SpanCount == 0)
        {
            return WhyNoPlan.NoTimeIsLeft(schedule.Ages, schedule.Problem, schedule.Envelope);
        }

        if (cut.SpanCount > spans.Length)
        {
            spans = new RateSpan[cut.SpanCount];
            objective.Best(schedule.Ages.Span, ages, spans);
        }

        return new FrameLength(schedule, cut, [.. spans[..cut.SpanCount]]);
    }

    private static (int Rate, double AverageRate) BestAlone(ValueList<ModeAge> ages, Timing timing)
    {
        var alone =
            from age in ages
            let cut = HighestRate.Best([age], timing, new RateSpan[1])
            select (age.Mode.Bits, cut.AverageRate);
        return alone.MaxBy(each => each.AverageRate);
    }
}
