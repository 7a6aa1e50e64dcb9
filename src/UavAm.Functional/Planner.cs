namespace UavAm.Functional;

/// <summary>The pipeline of arXiv:2204.06673: from one channel estimate to the plan of one frame.</summary>
public static class Planner
{
    /// <summary>The frame that is best by the objective, at the least power that meets the threshold.</summary>
    public static Either<PlanError, Plan> Plan(Scenario scenario) =>
        from power in Policy(scenario)
        select power.ToPlan();

    /// <summary>The same pipeline, stopped at its last stage, which has the continuous power P(t).</summary>
    public static Either<PlanError, PowerPolicy> Policy(Scenario scenario) =>
        from link in LinkBudget.Of(scenario)
        from acf in Autocorrelation.Scan(link.Problem, link.Radio.Gain)
        from power in Solve(link, acf, Solvers.Exact(link.Problem, acf.Envelope))
        select power;

    /// <summary>Stages 2 to 5, which depend on the estimate. The prepared planner runs them on its tables.</summary>
    internal static Either<PlanError, PowerPolicy> Solve(LinkBudget link, Autocorrelation acf, Solvers solvers) =>
        from thresholds in CorrelationThresholds.Solve(link, solvers.Modes)
        let schedule = SwitchingAges.Solve(acf, thresholds, solvers.Ages)
        from frame in FrameLength.Solve(schedule, solvers)
        select PowerPolicy.Solve(frame, solvers);
}
