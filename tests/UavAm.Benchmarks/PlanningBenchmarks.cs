using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using UavAm.Certify;

namespace UavAm.Benchmarks;

/// <summary>The Ratio column is the cost in calls of MathNet's Erfc.</summary>
[MemoryDiagnoser]
public class PlanningBenchmarks
{
    private const int Calls = 1024;

    // The estimates for a planner that takes tens of microseconds or more.
    private const int Few = 512;

    // The arguments that the bound meets at the usual thresholds.
    private readonly double[] arguments = Generate.LinearSpaced(Calls, 0.5, 6);
    private readonly Scenario paper = Scenario.Paper;
    private readonly Scenario strong = (Scenario)Scenario.Create(new() { SnrDb = 60 });
    private readonly Scenario turning = (Scenario)Scenario.Create(new() { Ageing = Ageing.CommonPhase });
    private readonly Scenario piloted = (Scenario)Scenario.Create(Pilots);
    private readonly Scenario pilotedNr = (Scenario)Scenario.Create(Pilots with { NrTable = NrTable.NrQam256 });
    private readonly PlanDocument paperPlan;
    private readonly PlanDocument turningPlan;
    private readonly PlanDocument strongPlan;
    private readonly PlanDocument pilotNrPlan;
    private readonly PreparedPlanner prepared;
    private readonly PreparedPlanner preparedNr = Prepared(Nr(new()));
    private readonly PreparedPlanner preparedThrifty = Prepared(Thrifty);
    private readonly PreparedPlanner preparedThriftyNr = Prepared(Nr(Thrifty));
    private readonly PreparedPlanner preparedPilots = Prepared(Pilots);
    private readonly PreparedPlanner preparedPilotsNr = Prepared(Pilots with { NrTable = NrTable.NrQam256 });
    private readonly System.Numerics.Complex[][] estimates = Estimates.Draw();
    private readonly PlanStep[] steps = new PlanStep[256];

    public PlanningBenchmarks()
    {
        paperPlan = DefaultPlan().Document;
        strongPlan = PlanTo4096Qam().Document;
        pilotNrPlan = PilotNrPlan().Document;
        turningPlan = CommonPhasePlan().Document;
        prepared = Prepare();
    }

    // These two take seconds, so they are made once, and only if they are asked for.
    private static PreparedPlanner PreparedTurning => field ??= Prepared(new() { Ageing = Ageing.CommonPhase });

    private static PreparedPlanner PreparedWithError =>
        field ??= Prepared(new() { Ageing = Ageing.CommonPhase, EstimationError = 0.002 });

    private static ScenarioSettings Thrifty =>
        new() { Objective = Objective.BitsPerJoule, CircuitPowerW = 2, AmplifierEfficiency = 0.2 };

    private static ScenarioSettings Pilots => new() { Ageing = Ageing.PilotTracked };

    [GlobalSetup(Targets = [nameof(PreparedCommonPhasePlan), nameof(PreparedCommonPhasePlanWithEstimationError)])]
    public void PrepareSlowly() => _ = PlanAll(PreparedTurning) + PlanAll(PreparedWithError);

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public double Erfc()
    {
        var sum = 0.0;
        foreach (var x in arguments)
        {
            sum += SpecialFunctions.Erfc(x);
        }

        return sum;
    }

    [Benchmark]
    public Plan DefaultPlan() => (Plan)Planner.Plan(paper);

    [Benchmark(OperationsPerInvoke = Estimates.Count)]
    public double PreparedPlan() => PlanAll(prepared);

    [Benchmark]
    public PreparedPlanner Prepare() => (PreparedPlanner)PreparedPlanner.Prepare(paper);

    [Benchmark]
    public CheckReport CheckDefaultPlan() => (CheckReport)Checker.Check(paperPlan);

    [Benchmark]
    public Plan PlanTo4096Qam() => (Plan)Planner.Plan(strong);

    [Benchmark]
    public CheckReport Check4096QamPlan() => (CheckReport)Checker.Check(strongPlan);

    [Benchmark]
    public Plan CommonPhasePlan() => (Plan)Planner.Plan(turning);

    [Benchmark]
    public CheckReport CheckCommonPhasePlan() => (CheckReport)Checker.Check(turningPlan);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedCommonPhasePlan() => PlanAll(PreparedTurning, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedCommonPhasePlanWithEstimationError() => PlanAll(PreparedWithError, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedNrPlan() => PlanAll(preparedNr, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedBitsPerJoulePlan() => PlanAll(preparedThrifty, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedBitsPerJouleNrPlan() => PlanAll(preparedThriftyNr, Few);

    [Benchmark]
    public Plan PilotPlan() => (Plan)Planner.Plan(piloted);

    [Benchmark]
    public Plan PilotNrPlan() => (Plan)Planner.Plan(pilotedNr);

    [Benchmark]
    public CheckReport CheckPilotNrPlan() => (CheckReport)Checker.Check(pilotNrPlan);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedPilotPlan() => PlanAll(preparedPilots, Few);

    [Benchmark(OperationsPerInvoke = Few)]
    public double PreparedPilotNrPlan() => PlanAll(preparedPilotsNr, Few);

    private static ScenarioSettings Nr(ScenarioSettings link) =>
        link with { NrTable = NrTable.NrQam256, Ageing = Ageing.Independent };

    private static PreparedPlanner Prepared(ScenarioSettings link) =>
        (PreparedPlanner)Scenario.Create(link).Bind(PreparedPlanner.Prepare);

    private double PlanAll(PreparedPlanner planner, int count = Estimates.Count)
    {
        var sum = 0.0;
        foreach (var estimate in estimates.AsSpan(..count))
        {
            sum += planner.PlanInto(estimate, steps).AverageRate;
        }

        return sum;
    }
}
