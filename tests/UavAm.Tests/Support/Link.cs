namespace UavAm.Tests;

/// <summary>
/// A generated scenario. It prints as JSON, so a failing case can be pasted into <c>uavam plan -</c>.
/// </summary>
public sealed record Link(Scenario Scenario)
{
    public ScenarioSettings Settings => Scenario.Settings;

    /// <summary>Runs a check if the link has a plan. The only other outcome allowed is a reason for none.</summary>
    public void IfPlanned(Action<Plan, PowerPolicy, Autocorrelation> check) =>
        Planner
            .Policy(Scenario)
            .Match(
                Right: policy => check(policy.ToPlan(), policy, Autocorrelation.Of(Scenario).Right()),
                Left: error => Assert.IsAssignableFrom<NoPlan>(error));

    public override string ToString() => Scenario.ToString();
}
