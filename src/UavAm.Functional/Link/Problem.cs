using System.Diagnostics;

namespace UavAm.Functional;

/// <summary>A scenario as the stages see it. All of it follows from the scenario, by which it compares.</summary>
internal sealed record Problem
{
    public Problem(Scenario scenario, double snrDb)
    {
        var settings = scenario.Settings;
        Scenario = scenario;
        Radio = new(Decibels.ToRatio(snrDb), scenario.ChannelGain, settings.EstimationError);
        Model = AgeingModel.Of(scenario);
        Solvers = [.. Mode.AllowedIn(scenario).Select(Model.SolverOf)];
        Timing = Timing.Of(settings);
        Levels = PowerLevels.Of(settings);
        Objective = settings.Objective switch
        {
            UavAm.Model.Objective.Rate => new HighestRate(),
            UavAm.Model.Objective.BitsPerJoule => BitsPerJoule.Of(settings),
            _ => throw new UnreachableException(),
        };
    }

    public Scenario Scenario { get; }

    /// <summary>The link at maximum power.</summary>
    public Radio Radio { get; }

    public AgeingModel Model { get; }

    /// <summary>One for each mode, in rising order of throughput. The prepared planner puts its tables here.</summary>
    public ModeSolver[] Solvers { get; init; }

    public Timing Timing { get; }

    public PowerLevels Levels { get; }

    public IObjective Objective { get; }

    public bool Equals(Problem? other) => Scenario == other?.Scenario;

    public override int GetHashCode() => Scenario.GetHashCode();

    /// <summary>A span at a power level.</summary>
    public PlanStep StepOf(in RateSpan span, int level)
    {
        var mode = Solvers[span.Mode].Mode;
        return new(span.StartS, span.EndS, mode.Bits, Levels.Dbm(level), mode.Number, mode.CodeRate);
    }
}
