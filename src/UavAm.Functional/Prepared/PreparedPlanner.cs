using System.Numerics;

namespace UavAm.Functional;

/// <summary>
/// The planner for one scenario and many estimates, in a few microseconds each. It runs the same stages, on tables in
/// place of their solvers. It never changes, so any number of threads may use one.
/// </summary>
public sealed class PreparedPlanner
{
    // The autocorrelation is searched as far as an estimate could send that has this ‖h‖², or this many times the
    // scenario's.
    private const double LeastReach = 4096;
    private const double Headroom = 16;

    private readonly Problem problem;
    private readonly Radio usual;
    private readonly Autocorrelation acf;
    private readonly Solvers tables;

    // The greatest ‖h‖² that the tables serve.
    private readonly double mostGain;

    private PreparedPlanner(LinkBudget link, Autocorrelation acf, double scannedGain)
    {
        this.acf = acf;
        problem = link.Problem;
        usual = link.Radio;
        tables = Tables.Of(problem, acf.Envelope);
        mostGain = acf.Envelope.ReachesHorizon ? double.PositiveInfinity : scannedGain;
    }

    /// <summary>The scenario. Its own channel is not used.</summary>
    public Scenario Scenario => problem.Scenario;

    /// <summary>Builds the tables.</summary>
    public static Either<PlanError, PreparedPlanner> Prepare(Scenario scenario) => LinkBudget.Of(scenario).Bind(link =>
    {
        // A wobble with too many dips for the far search may still allow the scenario's own.
        var gain = link.Radio.Gain;
        return ForGainsUpTo(Math.Max(LeastReach, Headroom * gain), link).BindLeft(_ => ForGainsUpTo(gain, link));
    });

    /// <summary>Plans a frame into the caller's buffer, without allocating.</summary>
    /// <param name="estimate">The new channel estimate.</param>
    /// <param name="steps">Receives the steps, in order of age.</param>
    /// <param name="snrDb">A new γ at maximum power, or null for the scenario's.</param>
    public FrameSummary PlanInto(ReadOnlySpan<Complex> estimate, Span<PlanStep> steps, double? snrDb = null) =>
        problem.Modes.IsCoded
            ? FrameSummary.Without(FrameStatus.WrongKindOfStep)
            : Into(estimate, snrDb, new StepBuffer(steps, coded: [], problem));

    /// <summary>As <see cref="PlanInto"/>, for a scenario with coded modes.</summary>
    public FrameSummary PlanModesInto(ReadOnlySpan<Complex> estimate, Span<CodedStep> steps, double? snrDb = null) =>
        problem.Modes.IsCoded
            ? Into(estimate, snrDb, new StepBuffer(steps: [], steps, problem))
            : FrameSummary.Without(FrameStatus.WrongKindOfStep);

    /// <summary>
    /// The same frame as an ordinary plan, or the reason why there is none. Its continuous means take most of the time.
    /// </summary>
    public Either<PlanError, Plan> Plan(ReadOnlySpan<Complex> estimate, double? snrDb = null) =>
        Policy(estimate, snrDb).Map(policy => policy.ToPlan());

    private static Either<PlanError, PreparedPlanner> ForGainsUpTo(double gain, LinkBudget link) =>
        from acf in Autocorrelation.Scan(link.Problem, gain)
        select new PreparedPlanner(link, acf, gain);

    private static int MostBits(ReadOnlySpan<ModeAge> ages)
    {
        var most = 0;
        foreach (ref readonly var age in ages)
        {
            most = Math.Max(most, age.Mode.Bits);
        }

        return most;
    }

    private FrameSummary Into(ReadOnlySpan<Complex> estimate, double? snrDb, StepBuffer buffer)
    {
        var gain = Channel.Gain(estimate);
        if (!Channel.IsValid(estimate.Length, gain) || !(Math.Abs(snrDb.GetValueOrDefault()) <= Limits.SnrDb))
        {
            return FrameSummary.Without(FrameStatus.InvalidInput);
        }

        var snr = snrDb is { } db ? Decibels.ToRatio(db) : usual.Snr;
        var solved = gain > mostGain ? null : SolveInto(usual with { Snr = snr, Gain = gain }, buffer);
        return solved ?? CopyInto(Policy(estimate, snrDb), buffer);
    }

    /// <summary>For what the tables or the stack do not reach. It allocates.</summary>
    private FrameSummary CopyInto(Either<PlanError, PowerPolicy> result, StepBuffer buffer)
    {
        if (result.Case is not PowerPolicy { Frame: var frame })
        {
            return FrameSummary.Without(result.Case is NoPlan ? FrameStatus.NoPlan : FrameStatus.InvalidInput);
        }

        var solvers = frame.Radio.Gain > mostGain ? Solvers.Exact(frame.Problem, frame.Envelope) : tables;
        var ages = new LevelAges(solvers, frame.Radio, frame.Envelope, problem.Timing, problem.Levels);
        return Finish(frame.Cut, frame.Ages.Span, frame.Spans.Span, ages, buffer);
    }

    private Either<PlanError, PowerPolicy> Policy(ReadOnlySpan<Complex> estimate, double? snrDb)
    {
        var settings = Scenario.Settings with { Channel = [.. estimate], SnrDb = snrDb ?? Scenario.Settings.SnrDb };
        return Scenario.Create(settings).Bind(scenario => scenario.ChannelGain > mostGain
            ? Planner.Policy(scenario)
            : LinkBudget.Of(scenario).Bind(link => Planner.Solve(link, acf, tables)));
    }

    /// <summary>
    /// The functions behind <see cref="Planner.Solve"/>, with the stack in place of its records; none if the frame's
    /// spans do not fit there.
    /// </summary>
    private FrameSummary? SolveInto(Radio radio, StepBuffer buffer)
    {
        var (_, modes, _, objective, timing, levels) = problem;
        var count = modes.Rising.Count;
        Span<RateSpan> spans = stackalloc RateSpan[objective.UsualSpans(count)];
        var levelAges = new LevelAges(tables, radio, acf.Envelope, timing, levels);

        var losses = CorrelationThresholds.Find(tables.Modes, radio, stackalloc ModeLoss[count]);
        var ages = SwitchingAges.Find(losses, tables.Ages, acf.Envelope, timing, stackalloc ModeAge[count]);
        var cut = objective.Best(ages, levelAges, spans);
        return cut.SpanCount <= spans.Length ? Finish(cut, ages, spans[..cut.SpanCount], levelAges, buffer) : null;
    }

    /// <summary>Stage 5, and the figures.</summary>
    private FrameSummary Finish(
        FrameCut cut,
        scoped ReadOnlySpan<ModeAge> ages,
        scoped ReadOnlySpan<RateSpan> spans,
        in LevelAges levelAges,
        StepBuffer buffer)
    {
        Staircase.Build(spans, levelAges, problem.Levels.Deepest, ref buffer);
        buffer.PutInOrder();
        if (buffer.Count == 0)
        {
            return FrameSummary.Without(FrameStatus.NoPlan);
        }

        var mostW = problem.Levels.MaxW;
        var energy = EnergyUse.Of(Scenario.Settings, cut.FrameS, cut.AverageRate, mostW, mostW * buffer.EnergyS);
        var summary = FrameSummary.Of(cut, MostBits(ages), buffer.Count, buffer.Capacity, buffer.MeanDbm);
        return summary with { Energy = energy };
    }
}
