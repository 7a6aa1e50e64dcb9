namespace UavAm.Simulation;

/// <summary>Flies a plan whose steps have nothing in common, each in a run of its own.</summary>
internal static class StepByStep
{
    /// <summary>An interrupted flight has only the steps that it reached.</summary>
    public static ValueList<FlownStep> Fly(FlownPlan plan, RunOptions options, Func<int, RunOptions, BerEstimate> run)
    {
        List<FlownStep> flown = [];
        foreach (var (index, step) in plan.Document.Steps.Index())
        {
            var own = options with { Seed = (long)RandomStream.Mix((ulong)options.Seed) + index };
            flown.Add(new(step, plan.BoundOf(step), run(index, own)));
            if (options.Cancellation.IsCancellationRequested)
            {
                break;
            }
        }

        return [.. flown];
    }
}
