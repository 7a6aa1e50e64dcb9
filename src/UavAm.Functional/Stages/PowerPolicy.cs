namespace UavAm.Functional;

/// <summary>Stage 5: problem (15), the least power that keeps the frame's rates under the threshold.</summary>
public sealed record PowerPolicy
{
    private PowerPolicy(FrameLength frame, ValueList<PlanStep> steps, ContinuousPower continuous)
    {
        Frame = frame;
        Steps = steps;
        Continuous = continuous;
    }

    /// <summary>The staircase: at each age, or throughout each slot, the lowest level that holds.</summary>
    public ValueList<PlanStep> Steps { get; }

    /// <summary>For coded modes, the place of each step's in the scenario's table; otherwise empty.</summary>
    public ValueList<int> StepModes { get; private init; }

    /// <summary>The throughput, and the power and the energy that it takes.</summary>
    public EnergyUse Energy => EnergyUse.Of(Frame.Problem.Scenario.Settings, Frame.FrameS, Frame.AverageRate, Steps);

    /// <summary>The staircase's mean in watts over the time spent sending.</summary>
    public double SteppedMeanDbm => Staircase.MeanDbm(Steps);

    /// <summary>The frame that the policy serves.</summary>
    public FrameLength Frame { get; }

    private ContinuousPower Continuous { get; }

    /// <summary>The continuous policy and its staircase.</summary>
    public static Either<PlanError, PowerPolicy> Minimise(FrameLength frame) =>
        frame is null
            ? InvalidInput.Missing(nameof(frame))
            : Solve(frame, Solvers.Exact(frame.Problem, frame.Envelope));

    /// <summary>
    /// P(t), the least power at an age; none where nothing is sent.
    /// As in (6), a switching age belongs to the higher rate.
    /// </summary>
    public Option<double> ContinuousDbmAt(double ageS) => Continuous.DbmAt(ageS);

    /// <summary>The plan, with its three mean powers.</summary>
    public Plan ToPlan()
    {
        var (meanDbm, meanOfDbm) = Continuous.Means();
        var scenario = Frame.Problem.Scenario;
        return new(scenario)
        {
            SnrDb = LinkBudget.SnrDbOf(scenario.Settings),
            Thresholds = [.. Frame.Ages.Select(age => age.ToThreshold(Frame.Problem))],
            TransmitTimeS = Frame.TransmitTimeS,
            FrameS = Frame.FrameS,
            AverageRate = Frame.AverageRate,
            Steps = Steps,
            StepModes = StepModes,
            Power = new(SteppedMeanDbm, meanDbm, meanOfDbm),
        };
    }

    internal static PowerPolicy Solve(FrameLength frame, Solvers solvers)
    {
        var problem = frame.Problem;
        var steps = new StepList(problem.Levels);
        var ages = new LevelAges(solvers, frame.Radio, frame.Envelope, problem.Timing, problem.Levels);
        Staircase.Build(frame.Spans.Span, ages, problem.Levels.Deepest, ref steps);
        var continuous = new ContinuousPower(frame.Spans, problem, frame.Radio, frame.Envelope);
        return new(frame, steps.InOrder(), continuous) { StepModes = problem.Modes.IsCoded ? steps.Places() : [] };
    }
}
