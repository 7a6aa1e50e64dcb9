namespace UavAm.Functional;

/// <summary>
/// Stage 5: problem (15), the least power that keeps the frame's rates under the threshold. Lemma 1's Newton step gives
/// the continuous power, in <see cref="LeastPower"/>. The steps come from <see cref="Staircase"/>, which finds the age
/// at which each level gives out.
/// </summary>
public sealed record PowerPolicy
{
    private PowerPolicy(FrameLength frame, ValueList<PlanStep> steps)
    {
        Frame = frame;
        Steps = steps;
        Continuous = new(frame.Spans, frame.Schedule.AgeingLink);
    }

    /// <summary>The staircase: at each age, or throughout each slot, the lowest level that holds.</summary>
    public ValueList<PlanStep> Steps { get; }

    /// <summary>The throughput, and the power and the energy that it takes.</summary>
    public EnergyUse Energy => EnergyUse.Of(Frame.Problem.Scenario.Settings, Frame.FrameS, Frame.AverageRate, Steps);

    /// <summary>The staircase's mean in watts over the time spent sending.</summary>
    public double SteppedMeanDbm => Decibels.FromRatio(
        Steps.Sum(step => Decibels.ToRatio(step.PowerDbm) * (step.EndS - step.StartS))
        / (Steps[^1].EndS - Steps[0].StartS));

    /// <summary>The frame that the policy serves.</summary>
    public FrameLength Frame { get; }

    private ContinuousPower Continuous { get; }

    /// <summary>The continuous policy and its staircase.</summary>
    public static Either<PlanError, PowerPolicy> Minimise(FrameLength frame)
    {
        if (frame is null)
        {
            return InvalidInput.Missing(nameof(frame));
        }

        var steps = new Stack<PlanStep>();
        var staircase = new Staircase(frame.Spans.Span, frame.Schedule.AgeingLink);
        while (staircase.Next() is var (span, level))
        {
            steps.Push(frame.Problem.StepOf(span, level));
        }

        return new PowerPolicy(frame, [.. steps]);
    }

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
            Thresholds = Frame.Schedule.Values,
            TransmitTimeS = Frame.TransmitTimeS,
            FrameS = Frame.FrameS,
            AverageRate = Frame.AverageRate,
            Steps = Steps,
            Power = new(SteppedMeanDbm, meanDbm, meanOfDbm),
        };
    }
}
