namespace UavAm.Simulation;

/// <summary>One step of a plan, ready to fly.</summary>
/// <param name="Step">The step.</param>
/// <param name="Planned">Its link at its worst age, under (3).</param>
/// <param name="Fresh">Its link for a fresh estimate, to which a common phase is applied.</param>
/// <param name="Slice">Its nearest-point detector.</param>
/// <param name="Bound">The bound that the plan relies on at its worst age.</param>
/// <param name="Expected">The magnitude at which a receiver with the stale estimate expects a unit symbol.</param>
internal sealed record StepTrials(
    PlanStep Step,
    OperatingPoint Planned,
    OperatingPoint Fresh,
    Func<Complex, int> Slice,
    double Bound,
    double Expected)
{
    public double LengthS => Step.EndS - Step.StartS;

    /// <summary>1/‖h‖, the deviation of one antenna beside the combined gain.</summary>
    public double PerGain { get; } = 1 / Math.Sqrt(Channel.Gain(Fresh.Estimate.Span));

    /// <summary>The steps of an uncoded plan, for the receiver that it was made for.</summary>
    public static StepTrials[] AllOf(FlownPlan plan)
    {
        var settings = plan.Document.Scenario.Settings;
        var model = ChannelModel.Of(settings.Ageing);
        var distortion = Distortion.Of(settings);
        var slicers = plan.Document.Steps
            .DistinctBy(step => step.Rate)
            .ToDictionary(step => step.Rate, step => Slicer.For(plan.ModeOf(step).Points));
        return [.. plan.Document.Steps.Select(TrialsOf)];

        StepTrials TrialsOf(PlanStep step)
        {
            var worst = plan.Acf.WorstAt(step.EndS);
            var fresh = At(step, correlation: default);
            var planned = At(step, worst);
            return new(step, planned, fresh, slicers[step.Rate], plan.BoundOf(step), model.Expected(worst));
        }

        // Distortion is circular noise at the signal's mean power.
        OperatingPoint At(PlanStep step, Correlation correlation)
        {
            var lostDb = Decibels.FromRatio(plan.RadioOf(step).Snr / distortion.AsNoise(plan.RadioOf(step)).Snr);
            var points = plan.ModeOf(step).Points;
            var snrDb = Math.Min(plan.SnrDbOf(step) - lostDb, Reception.MostSnrDb);
            return OperatingPoint.Create(points, settings.Channel, snrDb, correlation, settings.EstimationError).Sure();
        }
    }

    public static (long Symbols, int Rate)[] OneSymbolOfEach(StepTrials[] steps) =>
        [.. steps.Select(trials => (1L, trials.Step.Rate))];

    /// <summary>A random symbol, and what the combined antennas make of it through a relative gain.</summary>
    public (int Sent, Complex Received) Send(Complex gain, ref RandomStream stream)
    {
        var sent = stream.Label(Step.Rate);
        var symbol = Fresh.Constellation.Points[sent];
        var noise = Math.Sqrt(Fresh.CombinedVariance(symbol)) * stream.Gaussian();
        return (sent, symbol * gain + noise);
    }

    public FlownStep Flown(BerEstimate estimate) => new(Step, Bound, estimate);
}
