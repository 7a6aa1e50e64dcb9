namespace UavAm.Simulation;

/// <summary>One step of a plan, ready to fly.</summary>
/// <param name="Step">The step.</param>
/// <param name="Planned">Its link at its worst age, under (3).</param>
/// <param name="Fresh">Its link with any fading beside the turn, to which a common phase is applied.</param>
/// <param name="Slice">Its nearest-point detector.</param>
/// <param name="Bound">The bound that the plan relies on at its worst age.</param>
/// <param name="Expected">The size at which a receiver with the stale estimate expects a symbol of size 1.</param>
internal sealed record StepTrials(
    PlanStep Step,
    OperatingPoint Planned,
    OperatingPoint Fresh,
    Func<Complex, int> Slice,
    double Bound,
    double Expected)
{
    public double LengthS => Step.EndS - Step.StartS;

    /// <summary>The steps of an uncoded plan, for the receiver that it was made for.</summary>
    public static StepTrials[] AllOf(FlownPlan plan, bool fades = false)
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

            var left = Correlation.FromLoss(fades ? plan.FadedAt(step.EndS) : 0);

            // The turn already covers the fall of the mean gain, so the fading adds L/C² to ε and takes no signal.
            var fresh = At(step, left, gainDb: -Decibels.FromRatio(1 - left.Loss));
            var planned = At(step, worst, gainDb: 0);
            return new(step, planned, fresh, slicers[step.Rate], plan.BoundOf(step), model.Expected(worst));
        }

        // Distortion is circular noise at the signal's mean power.
        OperatingPoint At(PlanStep step, Correlation correlation, double gainDb)
        {
            var lostDb = Decibels.FromRatio(plan.RadioOf(step).Snr / distortion.AsNoise(plan.RadioOf(step)).Snr);
            var points = plan.ModeOf(step).Points;
            var snrDb = Math.Min(plan.SnrDbOf(step) - lostDb + gainDb, Reception.MostSnrDb);
            return OperatingPoint.Create(points, settings.Channel, snrDb, correlation, settings.EstimationError).Sure();
        }
    }

    public static (long Symbols, int Rate)[] OneSymbolOfEach(StepTrials[] steps) =>
        [.. steps.Select(trials => (1L, trials.Step.Rate))];

    /// <summary>A random symbol, and what the combined antennas make of it once the channel has turned.</summary>
    public (int Sent, Complex Received) Send(double phase, ref RandomStream stream)
    {
        var sent = stream.Label(Step.Rate);
        var symbol = Fresh.Constellation.Points[sent];
        var (sin, cos) = Math.SinCos(phase);
        var noise = Math.Sqrt(Fresh.CombinedVariance(symbol)) * stream.Gaussian();
        return (sent, symbol * new Complex(cos, sin) + noise);
    }

    public FlownStep Flown(BerEstimate estimate) => new(Step, Bound, estimate);
}
