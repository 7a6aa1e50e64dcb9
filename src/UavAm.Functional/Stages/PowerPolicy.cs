namespace UavAm.Functional;

/// <summary>Stage 5: problem (15), the least power that keeps the frame's rates under the threshold.</summary>
public sealed class PowerPolicy
{
    private PowerPolicy(FrameLength frame)
    {
        var (levels, thresholds) = (new PowerLevels(frame.Schedule.Acf.Scenario.Settings), frame.Schedule.Thresholds);
        var steps = new StepList(levels);
        Staircase.Build(frame.Spans.Span, new SolvedAges(thresholds, frame.Schedule.Acf, levels), levels.Deepest, ref steps);
        (Frame, Steps) = (frame, steps.InOrder());
        Continuous = [.. frame.Spans.Select(span => new ContinuousPower(span, BoundOf(thresholds, span.Rate), thresholds.Link.Radio, frame.Schedule.Acf))];
    }

    /// <summary>The staircase: at each age, or throughout each slot, the lowest level that meets the threshold.</summary>
    public ValueList<PlanStep> Steps { get; }

    /// <summary>The staircase's mean in watts over the time spent sending.</summary>
    public double SteppedMeanDbm => MeanDbm(Steps);

    /// <summary>The frame that the policy serves.</summary>
    public FrameLength Frame { get; }

    private ValueList<ContinuousPower> Continuous { get; }

    /// <summary>The continuous policy and its staircase.</summary>
    public static Either<PlanError, PowerPolicy> Minimise(FrameLength frame) => frame is null ? InvalidInput.Missing(nameof(frame)) : new PowerPolicy(frame);

    /// <summary>P(t), the least power at an age; none where nothing is sent. As in (6), a switching age belongs to the higher rate.</summary>
    public Option<double> ContinuousDbmAt(double ageS) =>
        Continuous.FirstOrDefault(power => power.Span.StartS <= ageS && ageS <= power.Span.EndS) is { } found ? found.DbmAt(ageS) : Option<double>.None;

    /// <summary>The plan, with its three mean powers.</summary>
    public Plan ToPlan() => Assemble(Frame.Schedule.Thresholds.Link, Frame.Schedule.Values, Frame.Figures, Steps, Continuous);

    internal static Plan Assemble(LinkBudget link, ValueList<RateThreshold> thresholds, FrameCut frame, ValueList<PlanStep> steps, IEnumerable<ContinuousPower> continuous)
    {
        var sendingS = steps[^1].EndS - steps[0].StartS;
        var integrals = continuous.Select(power => power.Integrals()).ToArray();
        return new(link.Scenario)
        {
            SnrDb = link.SnrDb,
            Thresholds = thresholds,
            TransmitTimeS = frame.TransmitTimeS,
            FrameS = frame.FrameS,
            AverageRate = frame.AverageRate,
            Steps = steps,
            Power = new(
                SteppedDbm: MeanDbm(steps),
                ContinuousDbm: Decibels.FromRatio(integrals.Sum(each => each.MilliwattS) / sendingS),
                ContinuousOfDbm: integrals.Sum(each => each.DbmS) / sendingS),
        };
    }

    private static double MeanDbm(ValueList<PlanStep> steps) =>
        Decibels.FromRatio(steps.Sum(step => Decibels.ToRatio(step.PowerDbm) * (step.EndS - step.StartS)) / (steps[^1].EndS - steps[0].StartS));

    private static RateBound BoundOf(CorrelationThresholds thresholds, int rate) => thresholds.Rates.First(each => each.Bound.Rate == rate).Bound;

    private readonly struct SolvedAges(CorrelationThresholds thresholds, Autocorrelation acf, PowerLevels levels) : ILevelAges
    {
        public int TopLevel(in RateSpan span)
        {
            var radio = thresholds.Link.Radio;
            return levels.LowestWith(BoundOf(thresholds, span.Rate).Useful(radio, span.Loss).Snr / radio.Snr);
        }

        public double LastAgeS(in RateSpan span, int level) =>
            BoundOf(thresholds, span.Rate).TolerableLoss(thresholds.Link.Radio.Scaled(levels.Ratio(level)), span.Loss) is { } loss
                ? SwitchingAges.OnSlots(acf, acf.FirstCrossingS(loss), loss)
                : 0;
    }
}
