namespace UavAm.Operations;

/// <summary>A plan's bound and power against age, sampled so that both sides of every switch are seen.</summary>
internal sealed class Timeline(PowerPolicy policy, Plan plan)
{
    private readonly Autocorrelation acf = Autocorrelation.Of(plan.Scenario).Sure();
    private readonly LinkBudget link = LinkBudget.Of(plan.Scenario).Sure();

    public Plan Plan { get; } = plan;

    /// <summary>Ages across every step, each with its step. A step's first sample lies just after its start.</summary>
    public IEnumerable<(double AgeS, PlanStep Step)> Samples(int about)
    {
        var steps = Plan.Steps;
        var sendingS = steps[^1].EndS - steps[0].StartS;
        var stride = 1 + steps.Count / about;
        foreach (var step in steps.Where((_, i) => i % stride == 0 || i == steps.Count - 1))
        {
            var count = (int)Math.Ceiling(about * (step.EndS - step.StartS) / sendingS);
            for (var i = 0; i < count; i++)
            {
                var ageS = double.Lerp(step.StartS, step.EndS, (double)i / count);
                yield return (Math.Max(ageS, Math.BitIncrement(step.StartS)), step);
            }

            yield return (step.EndS, step);
        }
    }

    public double ContinuousDbm(double ageS) => policy.ContinuousDbmAt(ageS).IfNone(Chart.Gap);

    /// <summary>What a step relies on at an age: its bit errors' bound, or its outage.</summary>
    public double Bound(double ageS, PlanStep step) => link.BoundAt(step, CorrelationAt(ageS)).Sure();

    public Correlation CorrelationAt(double ageS) => acf.WorstAt(ageS);
}
