namespace UavAm.Functional;

/// <summary>
/// The planner for one scenario and many estimates, in a few microseconds each. It runs the same stages, on tables that
/// their own solvers have filled. It never changes, so any number of threads may use one.
/// </summary>
public sealed class PreparedPlanner
{
    // The autocorrelation is searched as far as an estimate could send that has this ‖h‖², or this many times the
    // scenario's.
    private const double LeastReach = 4096;
    private const double Headroom = 16;

    private readonly Problem problem;
    private readonly Autocorrelation acf;

    // The greatest ‖h‖² that the tables serve.
    private readonly double mostGain;

    private PreparedPlanner(Problem exact, Autocorrelation scanned)
    {
        var ages = new AgeTable(scanned.Envelope, exact.Timing);
        var tables = exact.Solvers.Select(solver => solver.Tabulated(exact.Radio.EstimationError, ages));
        problem = exact with { Solvers = [.. tables] };
        acf = scanned with { Envelope = scanned.Envelope with { Table = ages } };
        mostGain = acf.Envelope.ReachesHorizon ? double.PositiveInfinity : acf.Model.Scenario.ChannelGain;
    }

    /// <summary>The scenario. Its own channel is not used.</summary>
    public Scenario Scenario => problem.Scenario;

    /// <summary>Builds the tables.</summary>
    public static Either<PlanError, PreparedPlanner> Prepare(Scenario scenario) => LinkBudget.Of(scenario).Bind(link =>
    {
        // A wobble with too many dips for the far search may still allow the scenario's own.
        var reach = Math.Clamp(Headroom * scenario.ChannelGain, LeastReach, Limits.ChannelGain);
        return Scenario.Create(scenario.Settings with { Channel = [Math.Sqrt(reach)] })
            .Bind(Autocorrelation.Of)
            .BindLeft(_ => Autocorrelation.Of(scenario))
            .Bind(acf => InvalidInput.Or(Mode.PastCapacity(scenario), () => new PreparedPlanner(link.Problem, acf)));
    });

    /// <summary>Plans a frame into the caller's buffer, without allocating.</summary>
    /// <param name="estimate">The new channel estimate.</param>
    /// <param name="steps">Receives the steps, in order of age.</param>
    /// <param name="snrDb">A new γ at maximum power, or null for the scenario's.</param>
    /// <param name="offsetDb">With an MCS table, what OLLA adds to the SINR that each needs, from 0 on.</param>
    public FrameSummary PlanInto(
        ReadOnlySpan<Complex> estimate, Span<PlanStep> steps, double? snrDb = null, double offsetDb = 0)
    {
        var gain = Channel.Gain(estimate);
        var isOffsetValid = offsetDb == 0 || (Scenario.IsCoded && offsetDb > 0 && offsetDb <= Limits.MarginDb);
        var isSnrValid = Math.Abs(snrDb.GetValueOrDefault()) <= Limits.SnrDb;
        if (!Channel.IsValid(estimate.Length, gain) || !isSnrValid || !isOffsetValid)
        {
            return new(FrameStatus.InvalidInput);
        }

        var snr = snrDb is { } db ? Decibels.ToRatio(db) : problem.Radio.Snr;
        var margin = offsetDb > 0 ? Decibels.ToRatio(offsetDb) : 1;
        var radio = problem.Radio with { Snr = snr, Gain = gain, Margin = margin };
        if (gain <= mostGain && OnStack(radio, steps) is { } summary)
        {
            return summary;
        }

        // What the tables or the stack do not reach is planned on the heap.
        return Policy(estimate, snrDb, offsetDb).Case switch
        {
            PowerPolicy { Frame: { Schedule: var schedule } frame } =>
                Finish(frame.Cut, schedule.Ages.Span, frame.Spans.Span, schedule.AgeingLink, steps),
            NoPlan cause => new(FrameStatus.NoPlan) { Cause = FrameLength.CauseOf(cause) },
            _ => new(FrameStatus.InvalidInput),
        };
    }

    /// <summary>
    /// The same frame as an ordinary plan, or the reason why there is none. Its continuous means take most of the time.
    /// </summary>
    public Either<PlanError, Plan> Plan(ReadOnlySpan<Complex> estimate, double? snrDb = null) =>
        Policy(estimate, snrDb, offsetDb: 0).Map(policy => policy.ToPlan());

    /// <summary>
    /// The chance of failing that a plan would rely on, computed and not looked up: the bound on the bit errors, or an
    /// MCS's BLER or outage. It is for the worst correlation up to the age.
    /// </summary>
    /// <param name="channelGain">‖h‖² of the estimate.</param>
    /// <param name="rate">Bits per symbol; or, if the scenario has <c>modes</c>, an MCS index.</param>
    /// <param name="powerDbm">The transmit power.</param>
    /// <param name="ageS">The estimate's age, up to the scenario's horizon.</param>
    public Either<PlanError, double> Failure(double channelGain, int rate, double powerDbm, double ageS)
    {
        var zeroSnrDbm = problem.Levels.MaxDbm - Decibels.FromRatio(problem.Radio.Snr);
        var leastDbm = zeroSnrDbm - Reception.MostSnrDb;
        FieldError[] faults =
        [
            .. FieldError.Outside("channel_gain", channelGain, Limits.LeastChannelGain, Limits.ChannelGain),
            .. FieldError.Outside("power_dbm", powerDbm, leastDbm, leastDbm + 2 * Reception.MostSnrDb),
            .. FieldError.Outside("age_s", ageS, 0, acf.HorizonS),
        ];
        var radio = problem.Radio with { Snr = Decibels.ToRatio(powerDbm - zeroSnrDbm), Gain = channelGain };
        return SolverOf(rate).Bind(solver =>
            InvalidInput.Or(faults, () => solver.Bound(radio, acf.Envelope.WorstStalenessAtAnyAge(ageS))));
    }

    /// <summary>
    /// Stages 2 and 3 into the caller's memory, from the fastest mode down. A mode that cannot improve the frame is
    /// not solved for, unless it might have the most bits.
    /// </summary>
    private static Span<ModeAge> AgesThatMatter(in AgeingLink link, Span<ModeAge> room)
    {
        var (problem, radio, _) = link;
        var first = room.Length;
        var mostBits = 0;
        var isSettled = false;
        for (var mode = room.Length - 1; mode >= 0; mode--)
        {
            var sent = problem.Solvers[mode].Mode;
            isSettled = isSettled || problem.Objective.IsSettled(room[first..], sent.Throughput, problem.Timing);
            var matters = !isSettled || sent.Bits > mostBits;
            if (matters && CorrelationThresholds.Of(problem.Solvers, mode, radio) is { } held)
            {
                room[--first] = SwitchingAges.Of(held, link);
                mostBits = Math.Max(mostBits, sent.Bits);
            }
        }

        return room[first..];
    }

    /// <summary>Stage 5 into the caller's memory, and the figures. It goes on counting when that is full.</summary>
    private static FrameSummary Finish(
        FrameCut cut, ReadOnlySpan<ModeAge> ages, ReadOnlySpan<RateSpan> spans, AgeingLink link, Span<PlanStep> steps)
    {
        var problem = link.Problem;
        if (spans.IsEmpty)
        {
            return new(FrameStatus.NoPlan) { Cause = FrameLength.WhyNoTimeIsLeft(ages, problem.Timing) };
        }

        var count = 0;
        var sendingS = 0.0;
        var atMostPowerS = 0.0;
        var staircase = new Staircase(spans, link);
        while (staircase.Next() is var (span, level))
        {
            if (count < steps.Length)
            {
                steps[count] = problem.StepOf(span, level);
            }

            count++;
            sendingS += span.EndS - span.StartS;
            atMostPowerS += problem.Levels.Ratio(level) * (span.EndS - span.StartS);
        }

        steps[..Math.Min(count, steps.Length)].Reverse();
        var maxRate = 0;
        foreach (ref readonly var age in ages)
        {
            maxRate = Math.Max(maxRate, problem.Solvers[age.Whole.Mode].Mode.Bits);
        }

        var stepsJ = problem.Levels.MaxW * atMostPowerS;
        return new(
            count <= steps.Length ? FrameStatus.Planned : FrameStatus.BufferTooSmall,
            count,
            maxRate,
            cut.TransmitTimeS,
            cut.FrameS,
            cut.AverageRate,
            problem.Levels.MaxDbm + Decibels.FromRatio(atMostPowerS / sendingS),
            EnergyUse.Of(problem.Scenario.Settings, cut.FrameS, cut.AverageRate, problem.Levels.EstimationW, stepsJ));
    }

    /// <summary>Any rate or mode that the scenario has, whether or not its plans may send it.</summary>
    private Either<PlanError, ModeSolver> SolverOf(int rate)
    {
        if (Array.Find(problem.Solvers, each => (each.Mode.Number ?? each.Mode.Bits) == rate) is { } allowed)
        {
            return allowed;
        }

        var step = new PlanStep { Rate = rate, Mode = Scenario.IsCoded ? rate : null };
        return Mode.Of(step, Scenario).Map(problem.Model.SolverOf);
    }

    /// <summary>The stages with the stack in place of their records; none if the frame's spans do not fit.</summary>
    private FrameSummary? OnStack(Radio radio, Span<PlanStep> steps)
    {
        var modes = problem.Solvers.Length;
        var link = new AgeingLink(problem, radio, acf.Envelope);
        Span<RateSpan> spans = stackalloc RateSpan[problem.Objective.UsualSpans(modes)];
        var ages = AgesThatMatter(link, stackalloc ModeAge[modes]);
        var cut = problem.Objective.Best(ages, link, spans);
        return cut.SpanCount <= spans.Length ? Finish(cut, ages, spans[..cut.SpanCount], link, steps) : null;
    }

    /// <summary>The pipeline on the tables; or without them, for an estimate that they do not serve.</summary>
    private Either<PlanError, PowerPolicy> Policy(ReadOnlySpan<Complex> estimate, double? snrDb, double offsetDb)
    {
        var settings = Scenario.Settings with { Channel = [.. estimate], SnrDb = snrDb ?? Scenario.Settings.SnrDb };
        return Scenario.Create(settings with { MarginDb = settings.MarginDb + offsetDb }).Bind(scenario =>
            scenario.ChannelGain > mostGain || offsetDb > 0
                ? Planner.Policy(scenario)
                : LinkBudget.Of(scenario).Bind(OnTables));

        Either<PlanError, PowerPolicy> OnTables(LinkBudget link) => Planner.Policy(
            link with { Problem = link.Problem with { Solvers = problem.Solvers } },
            acf with { Model = link.Problem.Model });
    }
}
