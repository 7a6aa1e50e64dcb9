namespace UavAm.Functional;

/// <summary>A scenario as the stages see it. This is the one place where the planner looks at its choices.</summary>
/// <param name="Scenario">The scenario, which the plan names.</param>
/// <param name="Modes">What can be sent.</param>
/// <param name="Criterion">When a mode fails.</param>
/// <param name="Objective">Which frame is best.</param>
/// <param name="Timing">When anything can be sent.</param>
/// <param name="Levels">At which powers.</param>
internal sealed record Problem(
    Scenario Scenario, ModeSet Modes, ICriterion Criterion, IObjective Objective, Timing Timing, PowerLevels Levels)
{
    public static Problem Of(Scenario scenario)
    {
        var settings = scenario.Settings;
        var modes = ModeSet.Of(settings);
        var criterion = CriterionOf(settings, modes.Table);
        IObjective objective = settings.Objective == Model.Objective.BitsPerJoule
            ? BitsPerJoule.Of(settings)
            : new HighestRate();
        return new(scenario, modes, criterion, objective, Timing.Of(settings), PowerLevels.Of(settings));
    }

    public IModeBound BoundOf(Mode mode) => Criterion.For(mode, Modes.ConstellationOf(mode));

    public Correlation CorrelationOf(double loss) => Scenario.Settings.Ageing == Ageing.CommonPhase
        ? Correlation.FromVariance(PhaseBand.VarianceOf(loss))
        : Correlation.FromLoss(loss);

    public double LossOf(Correlation correlation) =>
        Scenario.Settings.Ageing == Ageing.CommonPhase ? PhaseBand.LossOf(correlation.Variance) : correlation.Loss;

    /// <summary>With an empty table, the criterion for uncoded bits.</summary>
    public static ICriterion CriterionOf(ScenarioSettings settings, ValueList<CodedMode> table) => settings switch
    {
        _ when table.Count > 0 => new OutageCriterion(table, settings.Outage, settings.Ageing),
        { Ageing: Ageing.CommonPhase } => new CommonPhaseCriterion(settings.BepThreshold),
        _ => new BitErrorCriterion(settings.BepThreshold),
    };
}
