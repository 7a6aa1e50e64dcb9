using UavAm.Certify;
using UavAm.Simulation;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Plans under a common phase, and with a drift: planned, prepared, proved, sent and flown.</summary>
public class PhasePlanTests
{
    [Fact]
    [Slow]
    public void Every_random_common_phase_plan_is_proved()
    {
        var plans = Turning.Links.Seeded().Select(Planner.Plan).Where(plan => plan.IsRight);
        Assert.All(plans.Take(SeededPropertyAttribute.CasesOr(20)), result =>
        {
            var plan = result.Right();
            Checker.Prove(plan).MapLeft(PlanError (error) => Explained(plan, error)).Right();
            Assert.True(plan.Power.ContinuousDbm <= plan.Power.SteppedDbm + 1e-4, $"{plan.Scenario}");
        });
    }

    [SeededProperty(20)]
    [Slow]
    public FsCheck.Property The_planner_obeys_the_laws() =>
        (Laws.For(Planner.Plan) with { Scenarios = Turning.Links }).All();

    [SeededProperty(20)]
    [Slow]
    public FsCheck.Property The_prepared_planner_obeys_the_laws()
    {
        var laws = Laws.For(scenario =>
            PreparedPlanner.Prepare(scenario).Bind(planner => planner.Plan(scenario.Settings.Channel.Span)));
        return (laws with { Scenarios = Turning.Links }).All();
    }

    [Fact]
    [Slow]
    public void The_tables_keep_to_the_band_for_any_noise()
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        for (var i = 0; i < SeededPropertyAttribute.CasesOr(12); i++)
        {
            var builtIn = Constellations.Of((Modulation)random.Next(3), random.Next(1, 7)).Right();
            var points = i % 2 == 0 ? new Draw(random).Constellation(mostBits: 4) : builtIn;
            var threshold = Math.Pow(10, -1 - 14 * Math.Pow(random.NextDouble(), 2));
            var exact = new PhaseSolver(new(points), threshold);
            var solver = exact.Tabulated(estimationError: 1, ages: null!);
            var fresh = Parts.BoundOf(points, PhaseBand.Aim * threshold);
            for (var point = 0; point < 60; point++)
            {
                var u = point % 3 == 0 ? 0 : 1 - Math.Pow(random.NextDouble(), point % 3 == 1 ? 1 : 8);
                var load = Math.Pow(random.NextDouble(), point % 2 == 0 ? 0.5 : 6);
                var noise = load / BoundaryFit.Boundary(fresh, u);
                var gain = 1 / (noise * u + 1e-40);
                var radio = new Radio(Snr: 1 / (noise * (1 - u) + 1e-40) / gain, gain, EstimationError: 1);
                Assert.All(
                    new[] { solver.TolerableStaleness(radio), solver.TolerableStaleness(radio, 1) }.OfType<double>(),
                    staleness => Assert.InRange(exact.Bound(radio, staleness) / threshold, 0.958, 0.988));

                // Only the table answers without allocating.
                AllocatesNothing(() => solver.TolerableStaleness(radio));
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.002)]
    public void A_prepared_plan_allocates_nothing(double estimationError)
    {
        var link = new ScenarioSettings
        {
            Ageing = Ageing.CommonPhase,
            Rates = [1, 2, 4, 6],
            EstimationError = estimationError,
            SlotUs = 10,
        };
        var planner = PreparedPlanner.Prepare(Scenario.Create(link).Right()).Right();
        var steps = new PlanStep[512];
        var frame = default(FrameSummary);
        AllocatesNothing(() =>
        {
            for (var snrDb = -20; snrDb <= 200; snrDb++)
            {
                frame = planner.PlanInto(Channel.Case2.Span, steps, snrDb);
            }
        });
        Assert.Equal(planner.Plan(Channel.Case2.Span, 200).Right().Steps, steps[..frame.StepCount]);
    }

    [Theory]
    [InlineData(1.05, Verdict.Refuted)]
    [InlineData(0.98, Verdict.Proved)]
    public void A_step_is_judged_by_its_literal_bound(double share, Verdict verdict)
    {
        // At 28 GHz, this drift gives σ = 0.05 at 1 ms.
        var driftMm = 0.05 / (2 * Math.PI * 28e9 / 299_792_458) * 1e3;
        var bound = Turning.LiteralBound(Constellations.Of(Modulation.Qam, 4).Right(), a: 200, b: 0.2, sigma: 0.05);
        var link = new ScenarioSettings
        {
            Channel = [1],
            SnrDb = Decibels.FromRatio(200),
            EstimationError = 1e-3,
            BepThreshold = bound / share,
            Ageing = Ageing.CommonPhase,
            MinRicianKDb = null,
        };
        var scenario = Scenario.Create(DriftFit.Applied([new(0, 0), new(2, 2 * driftMm)], link)).Right();
        var report = Checker.Check(new PlanDocument(scenario, [new(0, 1e-3, 4, 35)])).Right();
        Assert.Equal(verdict, report.Verdict);
        var witnesses = report.Findings.Select(finding => finding.Witness!.Value);
        Assert.All(witnesses, witness => Assert.InRange(bound, witness.BoundLow, witness.BoundHigh));
    }

    [Fact]
    public void The_papers_plan_is_refuted_under_a_common_phase()
    {
        var report = Checker.CheckAgainst(PlanOf("""{"rates": [4]}""").Document, ScenarioOf(Turning.Paper)).Right();
        Assert.Equal(Verdict.Refuted, report.Verdict);
        Assert.Equal(Ageing.CommonPhase, report.Ageing);
    }

    [Fact]
    public void A_plan_always_states_its_model_and_an_uncoded_message_is_version_1()
    {
        var plan = PlanOf("""{"ageing": "common-phase", "rates": [2, 4], "slot_us": 20}""");
        var json = PlanJson.Write(plan).Right();
        Assert.Contains("\"uavam-plan/5\"", json);
        Assert.Equal(plan.Scenario, PlanJson.Read(json).Right().Scenario);
        Assert.Matches("ageing\": \"independent\",\\s+\"acf\": \"wobble", PlanJson.Write(PlanOf("{}")).Right());

        var bytes = FeedbackMessage.Encode(plan.Document).Right();
        Assert.Equal(1, bytes[0]);
        var received = FeedbackMessage.Decode(bytes.Span).Right().ToDocument(plan.Scenario);
        Assert.Equal(Verdict.Proved, Checker.Check(received).Right().Verdict);
    }

    [Theory]
    [InlineData("""{"ageing": "common-phase", "acf": "clarke", "doppler_hz": 5}""", "acf is clarke")]
    [InlineData("""{"ageing": "together"}""", "independent, common-phase or pilot-tracked")]
    [InlineData("""{"acf": "drift"}""", "drift_table is missing")]
    [InlineData("""{"drift_table": [[0, 0], [1, -1]]}""", "drift_table row 2: drift_mm is -1")]
    [InlineData("""{"drift_table": [[1, 0], [2, 1]]}""", "drift_table row 1: age_ms is 1")]
    public void A_bad_key_is_named(string json, string mention) =>
        Assert.Contains(mention, ScenarioJson.Read(json).Left().Message);

    [Fact]
    public void Every_step_stays_under_the_threshold_with_the_wobbles_own_process()
    {
        var plan = PlanOf("""{"ageing": "common-phase", "bep_threshold": 3e-3, "power_step_db": 5}""");
        var flown = MonteCarlo.Under(plan.Document, Ageing.CommonPhase, new() { MaxSymbols = 1_000_000 }).Right();
        Assert.All(flown, step => Assert.InRange(step.Simulated.High, 1e-4, 3e-3));
        Assert.All(flown, step => Assert.InRange(step.UnionBound, 0.95 * 3e-3, 3e-3));
    }

    /// <summary>With scatter the bound counts the longer half of the moves twice.</summary>
    [Theory]
    [InlineData("null", 0.8)]
    [InlineData("0", 0.3)]
    public void With_a_drift_the_simulated_rate_is_near_the_bound(string leastKDb, double leastShare)
    {
        var plan = PlanOf(
            $$"""
            {"ageing": "common-phase", "acf": "drift", "drift_table": [[0, 0], [10, 0.6]], "bep_threshold": 1e-3,
             "rates": [2, 4], "power_step_db": 8, "estimation_error": 0.002, "min_rician_k_db": {{leastKDb}}}
            """);
        var flown = MonteCarlo.Under(plan.Document, Ageing.CommonPhase, new() { MaxSymbols = 2_000_000 }).Right();
        Assert.All(flown, step => Assert.InRange(step.Simulated.Ber / step.UnionBound, leastShare, 1.04));
    }

    private static InvalidInput Explained(Plan plan, PlanError error) =>
        new([new($"{plan.Scenario}", error.Message, "proved")]);
}
