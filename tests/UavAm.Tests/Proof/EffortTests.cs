using System.Numerics;
using UavAm.Certify;
using static System.FormattableString;

namespace UavAm.Tests;

/// <summary>
/// How narrow the checker's answers are, and how many terms of its budget they take. The checker uses only + − × ÷ √,
/// so both are the same on any processor. A snapshot that moves shows a change in speed or in what can be decided.
/// </summary>
public class EffortTests
{
    private const string Coded = """ "modes": [{"bits": 4, "code_rate": 0.5, "min_sinr_db": 9}] """;

    private const string Own =
        """ "modulation": "custom", "constellations": [[[3, 1], [-1, 0.2], [0.1, -2], [0.4, 0.3]]] """;

    public static TheoryData<string, string, int, double> Bounds => new()
    {
        { "fading", """ "snr_db": 20 """, 6, 0.004 },
        { "fading-coded", $""" "ageing": "independent", "evm_percent": 5, {Coded} """, 0, 0.15 },
        { "phase", """ "ageing": "common-phase", "estimation_error": 0.01 """, 4, 0.004 },
        { "phase-wide", """ "ageing": "common-phase", "snr_db": 0, "bep_threshold": 0.1 """, 1, 0.45 },
        { "phase-own", $""" "ageing": "common-phase", "snr_db": 12, "bep_threshold": 0.02, {Own} """, 2, 0.1 },
        { "phase-psk", """ "ageing": "common-phase", "modulation": "psk", "snr_db": 9 """, 3, 0.002 },
        { "phase-coded", $""" "estimation_error": 0.02, {Coded} """, 0, 0.017 },
        { "pilots", """ "ageing": "pilot-tracked" """, 4, 0.25 },
        { "pilots-coded", $""" "ageing": "pilot-tracked", "linewidth_hz": 5, "snr_db": 8, {Coded} """, 0, 0.35 },
    };

    /// <summary>Each enclosure also meets the planner's value, which is found in another way.</summary>
    [Theory]
    [MemberData(nameof(Bounds))]
    public Task A_bound_is_only_as_narrow_as_its_limit_needs(string name, string keys, int mode, double loss)
    {
        var scenario = ScenarioOf($"{{{keys}}}");
        var problem = LinkBudget.Of(scenario).Right().Problem;
        var solver = SolverOf(problem, mode);
        List<string> lines = [];
        foreach (var tried in new[] { 0, loss / 3, loss, 2 * loss })
        {
            var value = solver.Bound(problem.Radio, tried);
            var near = double.Parse(Invariant($"{value:g2}"), provider: null);
            foreach (var limit in new double?[] { null, near / 3, 3 * near, near })
            {
                lines.Add(Spent(scenario, Invariant($"loss {tried:g4}, limit {limit:g3}"), evidence =>
                {
                    var bound = evidence.Bound.At(mode, 35, tried, limit);
                    var slack = 0.005 * Math.Max(value, scenario.Limit / 100); // the planner's accuracy
                    Assert.InRange(value, bound.Low - slack, bound.High + slack);
                    return Text(bound);
                }));
            }
        }

        return Snapshots.Match($"effort-bound-{name}", string.Join('\n', lines));
    }

    /// <summary>The planner's loss lies a little lower. Under a common phase terms over ½ widen the gap.</summary>
    [Theory]
    [MemberData(nameof(Bounds))]
    public Task A_search_for_a_failing_loss_starts_between_its_neighbours(
        string name, string keys, int mode, double loss)
    {
        var scenario = ScenarioOf($"{{{keys}}}");
        var problem = LinkBudget.Of(scenario).Right().Problem;
        var solver = SolverOf(problem, mode);
        var losses = Spent(scenario, "failing", evidence => string.Join(' ', new[] { 35, 33, 34, -30 }.Select(dbm =>
        {
            var failing = evidence.Bound.SurelyFailingLoss(mode, dbm);
            var tolerable = solver.TolerableLoss(problem.Radio.Scaled(Decibels.ToRatio(dbm - 35))) ?? 0;
            Assert.InRange(tolerable, 0.8 * failing, failing);
            return Invariant($"{failing:g9}");
        })));
        var spent = Spent(scenario, "spent", evidence => $"{evidence.Bound.IsNearlySpent(mode, loss)}");
        return Snapshots.Match($"effort-search-{name}", $"{losses}\n{spent}");
    }

    [Fact]
    public Task The_worst_loss_is_searched_for_only_where_it_may_be()
    {
        string[] links =
        [
            """{"wobble_hz": 90, "wobble_drift_mm": 0.5}""",
            """{"wobble_hz": 90, "wobble_drift_mm": 0.5, "ageing": "common-phase"}""",
            """{"wobble_hz": 90, "wobble_drift_mm": 0.5, "ageing": "common-phase", "linewidth_hz": 1}""",
            """{"acf_table": [[0, 1], [3, 0.9], [7, 0.95], [11, 0.8], [30, 0.99]]}""",
        ];
        var lines =
            from link in links
            from ageS in new[] { 0.002, 0.009, 0.03 }
            select Spent(ScenarioOf(link), Invariant($"{link} {ageS}"), evidence =>
            {
                var worst = evidence.Envelope.Extend(evidence.Envelope.AtBirth, 0, ageS).Loss;
                var acf = Autocorrelation.Of(ScenarioOf(link)).Right();
                Close(acf.Envelope.WorstLossAtAnyAge(ageS), worst.High, 1e-9);
                return Invariant($"{worst.Low:g15} to {worst.High:g15}");
            });
        return Snapshots.Match("effort-envelope", string.Join('\n', lines));
    }

    [Theory]
    [InlineData("open", """ "circuit_power_w": 0.5 """)]
    [InlineData("limited", """ "min_power_dbm": 29, "power_step_db": 0.5 """)]
    [InlineData("fixed", """ "transmit_ms": 9, "circuit_power_w": 1, "min_power_dbm": 20, "power_step_db": 3 """)]
    public Task The_floor_of_the_energy_is_found_sooner_from_a_safe_plan(string name, string keys)
    {
        var plan = PlanOf($$"""{"objective": "bits-per-joule", "rates": [1, 2, 4], "slot_us": 250, {{keys}}}""");
        var clock = new Clock(plan.Scenario.Settings);
        var reached = new FrameFigures(plan.Document, clock, new(plan.Scenario.Settings));
        var lines = new[] { null, reached }.Select(start => Spent(plan.Scenario, "floor", evidence =>
        {
            var best = BestPlan.Of(clock, evidence, start);
            Assert.InRange(best.FloorNj!.Value / plan.Energy.EnergyNjPerBit, 1 - 1e-6, 1);
            return Invariant($"{best.FloorNj:g13} nJ, {best.RateCeiling:g13} bit/symbol");
        }));
        return Snapshots.Match($"effort-floor-{name}", string.Join('\n', lines));
    }

    [Fact]
    public void A_far_pair_of_many_irregular_ones_still_counts()
    {
        var random = new Random(4);
        Complex[] points = [.. Enumerable.Range(0, 1024).Select(_ => new Complex(random.NextDouble(), random.Next(9)))];
        var pairs = Pairs.InPlane(points, scale2: 1)[0].Value;
        var strongest = points.MaxBy(point => point.Magnitude);
        var distances = points.Where(point => point != strongest).Select(point => (point - strongest).Magnitude);

        Assert.Equal(1024 * 10 / 2, pairs.Groups.Sum(group => group.Bits));
        Assert.All(distances.Order().Zip(pairs.Groups, (distance, group) => (distance, group)), each =>
            Close(each.distance * each.distance, each.group.Distance2.Low, 1e-14));
    }

    private static ModeSolver SolverOf(Problem problem, int mode) =>
        problem.Solvers.Single(each => (each.Mode.Number ?? each.Mode.Bits) == mode);

    private static string Text(Interval bound) => Invariant($"{bound.Low:g14} to {bound.High:g14}");

    private static string Spent(Scenario scenario, string label, Func<Evidence, string> work)
    {
        const int Terms = 400_000;
        var budget = new Budget(Terms);
        var model = Certify.AgeingModel.Of(scenario.Settings);
        var result = work(new(scenario.Settings, new(scenario.Settings), model, budget));
        var left = 0;
        while (budget.Allows(Budget.Term))
        {
            left++;
        }

        Assert.NotEqual(0, left);
        return $"{label}: {result} in {Terms - left} terms";
    }
}
