namespace UavAm.Operations;

/// <summary>Rate, power and the bound against age.</summary>
internal static class PlanPlot
{
    public static Chart Of(Timeline timeline)
    {
        var plan = timeline.Plan;
        var samples = timeline.Samples(about: 500).ToList();
        var isCoded = plan.Scenario.IsCoded;
        var chance = Names.Chance(plan.Scenario.LimitKey);
        var threshold = plan.Scenario.Limit;
        var sentMs = plan.Steps[^1].EndS * 1e3;
        var endMs = (plan.Steps[0].StartS + plan.TransmitTimeS) * 1e3;
        (double, double)[] silence = endMs > sentMs * (1 + 1e-9) ? [(sentMs, 0), (endMs, 0)] : [];

        // The bound's axis spans from one to six decades under the threshold.
        var bound = Along((ageS, step) => Math.Max(timeline.Bound(ageS, step), threshold * 1e-6));
        var leastBound = Math.Clamp(bound.Min(point => point.Y) / 2, threshold * 2e-6, threshold / 40);

        var boundLabel = isCoded ? $"Chance of failing: {chance}" : "Bit error probability";
        var title = $"One frame: {plan.AverageRate:0.000} bit/symbol on average";
        return new Chart(title, Chart.Linear("Age of the estimate (ms)", 0, endMs * 1.01), height: 680)
            .Panel(Chart.Linear("Rate (bit/symbol)", 0, plan.MaxRate + 1, leastStep: 1))
            .Line("rate", Chart.Blue, [.. Along((_, step) => step.Rate * (step.CodeRate ?? 1)), .. silence])
            .Line("average rate", Chart.Blue, Level(plan.AverageRate), LineStyle.Dash)
            .Panel(Chart.Linear("Power (dBm)", most: plan.Steps.Max(step => step.PowerDbm) + 0.5))
            .Line("power steps", Chart.Orange, Along((_, step) => step.PowerDbm))
            .Line("least power P(t)", Chart.Orange, Along((ageS, _) => timeline.ContinuousDbm(ageS)), LineStyle.Dot)
            .Panel(Chart.Logarithmic(boundLabel, leastBound, threshold * 3))
            .Line(chance, Chart.Green, bound)
            .Line("threshold", Chart.Black, Level(threshold), LineStyle.Dash);

        List<(double X, double Y)> Along(Func<double, PlanStep, double> y) =>
            samples.ConvertAll(each => (each.AgeS * 1e3, y(each.AgeS, each.Step)));

        (double X, double Y)[] Level(double y) => [(0, y), (endMs, y)];
    }
}
