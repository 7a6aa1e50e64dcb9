namespace UavAm.Simulation;

/// <summary>Makes a plan ready to fly. This is the one place where the simulator looks at what is sent.</summary>
internal static class Legs
{
    public static Leg[] Of(FlownPlan plan)
    {
        var settings = plan.Document.Scenario.Settings;
        var slicers = plan.Document.Steps
            .DistinctBy(step => step.Rate)
            .ToDictionary(step => step.Rate, step => Slicer.For(plan.ConstellationOf(step)));
        return [.. plan.Document.Steps.Select(LegOf)];

        Leg LegOf(PlanStep step, int index)
        {
            var correlation = plan.Acf.WorstAt(step.EndS);
            var bound = plan.BoundOf(index);

            // (9) expects the points to have shrunk by C. A plan for a common phase expects them as they were.
            var expected = settings.Ageing == Ageing.CommonPhase ? 1 : Math.Max(correlation.Value, 1e-12);
            var fresh = At(step, Correlation.FromLoss(0));
            return new(step, At(step, correlation), fresh, slicers[step.Rate], bound, expected);
        }

        OperatingPoint At(PlanStep step, Correlation correlation) => (OperatingPoint)OperatingPoint.Create(
            plan.ConstellationOf(step), settings.Channel, plan.SnrDbOf(step), correlation, settings.EstimationError);
    }
}
