namespace UavAm.Functional;

/// <summary>The pipeline of arXiv:2204.06673: from one channel estimate to the plan of one frame.</summary>
public static class Planner
{
    /// <summary>The frame that is best by the objective, at the least power that meets the threshold.</summary>
    public static Either<PlanError, Plan> Plan(Scenario scenario) =>
        from power in Policy(scenario)
        select power.ToPlan();

    /// <summary>The five stages. The last has the steps, and the continuous power P(t).</summary>
    public static Either<PlanError, PowerPolicy> Policy(Scenario scenario) =>
        from link in LinkBudget.Of(scenario)
        from acf in Autocorrelation.Of(scenario) // 1: C against age
        from power in Policy(link, acf)
        select power;

    /// <summary>The stages that depend on the estimate. The prepared planner brings its tables to them.</summary>
    internal static Either<PlanError, PowerPolicy> Policy(LinkBudget link, Autocorrelation acf) =>
        from thresholds in CorrelationThresholds.Bisect(link) // 2: C_n
        from schedule in SwitchingAges.Invert(acf, thresholds) // 3: t_n
        from frame in FrameLength.Optimise(schedule) // 4: T_max
        from power in PowerPolicy.Minimise(frame) // 5: P(t)
        select power;
}
