namespace UavAm.Tests;

/// <summary>Each model's solvers invert its bound, which other tests hold to independent values.</summary>
public class EverySolverTests
{
    private static readonly string[] LimitKeys = ["bep", "outage", "bler"];

    public static IEnumerable<object[]> Kinds =>
        from ageing in Enum.GetValues<Ageing>()
        from kind in Enumerable.Range(0, 6)
        select new object[] { ageing, LimitKeys[kind % 3], kind >= 3 };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_tolerable_staleness_meets_the_limit(Ageing ageing, string limit, bool isFlawed)
    {
        var (problem, solver, least) = Solve(ageing, limit, isFlawed);
        var ages = new AgeTable(Autocorrelation.Of(problem.Scenario).Right().Envelope, problem.Timing);
        var tabulated = solver.Tabulated(problem.Radio.EstimationError, ages);
        Assert.All([1.02, 1.3, 3, 40], times =>
        {
            var radio = problem.Radio with { Snr = times * solver.LeastFreshSnr(problem.Radio)!.Value };
            var staleness = solver.TolerableStaleness(radio)!.Value;
            Assert.InRange(solver.Bound(radio, staleness) / problem.Scenario.Limit, least, 1);
            var capped = solver.TolerableStaleness(radio, mostStaleness: staleness / 3)!.Value;
            Assert.InRange(capped, staleness / 3.001, staleness / 2.999);
            var lookedUp = solver.Bound(radio, tabulated.TolerableStaleness(radio)!.Value);
            Assert.InRange(lookedUp / problem.Scenario.Limit, Math.Min(least, 0.999), 1);
            Close(staleness, problem.Model.StalenessOf(problem.Model.CorrelationOf(staleness)), 1e-12);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_least_SNR_meets_the_limit(Ageing ageing, string limit, bool isFlawed)
    {
        var (problem, solver, least) = Solve(ageing, limit, isFlawed);
        var radio = problem.Radio;
        var fresh = solver.LeastFreshSnr(radio)!.Value;
        Assert.Null(solver.TolerableStaleness(radio with { Snr = 0.999 * fresh }));
        Assert.Null(solver.LeastFreshSnr(radio with { Snr = 0.999 * fresh }));
        Assert.NotNull(solver.TolerableStaleness(radio with { Snr = 1.001 * fresh }));

        // Under a common phase the continuous power is taken a little low.
        var threshold = solver.TolerableStaleness(radio)!.Value;
        var snrAt = solver.LeastSnrs(radio, threshold);
        var most = ageing == Ageing.CommonPhase ? 1.01 : 1;
        Assert.All([0.05, 0.4, 0.95], share => Assert.InRange(
            solver.Bound(radio with { Snr = snrAt(share * threshold) }, share * threshold) / problem.Scenario.Limit,
            ageing == Ageing.CommonPhase ? PhaseBand.Aim * (1 - 1e-6) : least,
            most));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_power_helps_past_the_hopeless_staleness_or_the_useful_SNR(Ageing ageing, string limit, bool isFlawed)
    {
        var (problem, solver, _) = Solve(ageing, limit, isFlawed);
        var strongest = problem.Radio with { Snr = 1e20 };
        var staleness = solver.TolerableStaleness(strongest)!.Value;
        Assert.InRange(problem.Model.HopelessStaleness(), staleness, 1 - 1e-9);
        Assert.InRange(solver.Bound(strongest, problem.Model.HopelessStaleness()), problem.Scenario.Limit * 0.999, 4);

        var useful = solver.Useful(strongest, staleness);
        Close(solver.Bound(strongest, staleness), solver.Bound(useful, staleness), 2e-8);
        var isDistortedAsNoise = isFlawed && (limit == "bep" || ageing == Ageing.PilotTracked);
        Assert.Equal((ageing == Ageing.Independent && limit != "bler") || isDistortedAsNoise, useful.Snr < 1e13);
        Assert.Equal(problem.Radio, solver.Useful(problem.Radio, staleness));
    }

    private static (Problem Problem, ModeSolver Solver, double LeastShare) Solve(
        Ageing ageing, string limit, bool isFlawed)
    {
        var link = new ScenarioSettings
        {
            Ageing = ageing,
            Rates = [3],
            SnrDb = 19,
            BepThreshold = 1e-4,
            Modes = limit == "bep" ? [] : [new(3, 0.5, 9)],
            Outage = limit == "outage" ? 0.01 : null,
            EvmPercent = isFlawed ? 6 : 0,
            EstimationError = isFlawed ? 0.02 : 0,
        };
        var problem = LinkBudget.Of(Scenario.Create(link).Right()).Right().Problem;
        var leastShare = (ageing, limit) switch
        {
            (Ageing.CommonPhase, _) => 0.955,
            (_, "bler") => 0.98,
            (Ageing.PilotTracked, "outage") => 1 - 1e-4,
            (Ageing.PilotTracked, "bep") => 1 - 8e-4,
            _ => 1 - 1e-6,
        };
        return (problem, problem.Solvers[0], leastShare);
    }
}
