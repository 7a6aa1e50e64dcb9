using System.Numerics;
using UavAm.Certify;

namespace UavAm.Tests;

public class PreparedPlannerTests
{
    private static readonly Lazy<PreparedPlanner> Paper = new(() =>
        PreparedPlanner.Prepare(ScenarioOf("""{"rates": [6, 7, 8]}""")).Right());

    [SeededProperty(30)]
    [Slow]
    public void A_prepared_plan_is_proved_and_as_good_as_the_reference(Link link, ValueList<Complex> other, Share snr)
    {
        var planner = PreparedPlanner.Prepare(link.Scenario).Right();
        Matches(planner, link.Settings.Channel, null);
        Matches(planner, other, snr.Between(-10, 50));
    }

    [Theory]
    [InlineData("""{"rates": [2, 4, 6], "feedback_delay_ms": 0.3, "min_power_dbm": 28}""")]
    [InlineData("""{"rates": [1, 3], "slot_us": 70, "estimation_error": 0.01, "transmit_ms": 90}""")]
    [InlineData("""{"rates": [2], "acf": "clarke", "doppler_hz": 9, "max_power_dbm": 20, "snr_db": 15}""")]
    public void A_prepared_plan_matches_the_reference(string json)
    {
        var planner = PreparedPlanner.Prepare(ScenarioOf(json)).Right();
        Assert.True(Matches(planner, Channel.Case2, null));
        Assert.True(Matches(planner, [3], 12.5));
        Assert.False(Matches(planner, [0.01], null));
    }

    [Theory]
    [InlineData("""{"wobble_drift_mm": 1, "rates": [1]}""", 900)] // the scan reaches the horizon
    [InlineData("""{"wobble_drift_mm": 300, "wobble_hz": 100, "rates": [1], "channel": [[100, 0]]}""", 400)]
    public void The_tables_serve_any_estimate_that_the_scan_allows_for(string json, double h)
    {
        var planner = PreparedPlanner.Prepare(ScenarioOf(json)).Right();
        var exact = TryPlan(planner.Scenario.Settings with { Channel = [h], SnrDb = -20 }).Right().Thresholds[0];
        var found = planner.Plan([h], -20).Right().Thresholds[0];
        Assert.InRange(found.Correlation.Value / exact.Correlation.Value - 1, 3e-7, 7e-7);
    }

    [Fact]
    public void An_estimate_stronger_than_the_scan_allowed_for_gets_the_reference_plan()
    {
        var scenario = ScenarioOf("""{"wobble_drift_mm": 300, "wobble_hz": 100, "rates": [1], "power_step_db": 10}""");
        var planner = PreparedPlanner.Prepare(scenario).Right();
        Assert.True(Matches(planner, [900], 3));
        Assert.False(Matches(planner, [900], -90));
        var whole = planner.PlanInto([900], []);
        Assert.Equal(TryPlan(scenario.Settings with { Channel = [900] }).Right().AverageRate, whole.AverageRate);
        Assert.Equal(FrameStatus.BufferTooSmall, whole.Status);
        Assert.Equal(TryPlan(scenario.Settings with { Channel = [65] }), planner.Plan([65]));
        Assert.NotEqual(TryPlan(scenario.Settings with { Channel = [63] }), planner.Plan([63]));
    }

    [Theory]
    [InlineData("""{"wobble_hz": 100, "wobble_drift_mm": 1}""", 3, 14)]
    [InlineData("""{"wobble_drift_mm": 300, "rates": [1], "bep_threshold": 0.1}""", 900, 3)] // past the scan
    [InlineData("""{"rates": [12]}""", 0.01, 120)] // stalenesses below the table
    [InlineData("""{"rates": [1], "acf": "clarke", "doppler_hz": 5, "bep_threshold": 0.01}""", 900, 0)] // and above it
    [InlineData(
        """
        {"modulation": "custom",
         "constellations": [[[0, 0], [1, 0]], [[3, 0], [0, 0.1], [-0.1, 0], [0, -2]]],
         "bep_threshold": 1e-15}
        """,
        3,
        40)]
    [Slow]
    public void Outside_its_tables_it_solves(string scenario, double h, double snrDb) =>
        Matches(PreparedPlanner.Prepare(ScenarioOf(scenario)).Right(), [h], snrDb);

    /// <summary>UAVAM_CASES=10000 runs the full ten thousand.</summary>
    [Fact]
    [Slow]
    public void A_prepared_plan_for_a_users_constellations_is_proved_and_as_good_as_the_reference()
    {
        var links = RandomLinks.Custom.Seeded().Select(scenario => new Link(scenario));
        var planned = 0;
        Assert.All(links.TakeWhile(_ => planned < SeededPropertyAttribute.CasesOr(100)), link =>
        {
            var planner = PreparedPlanner.Prepare(link.Scenario).Right();
            planned += Matches(planner, link.Settings.Channel, null) ? 1 : 0;
        });
    }

    [Fact]
    public void A_boundary_that_falls_gives_no_false_plan()
    {
        var scenario = ScenarioOf(
            """{"modulation": "custom", "constellations": [[[1,0], [2,0], [0,10], [0,-10]]]}""");
        var error = PreparedPlanner.Prepare(scenario).Right().Plan([1]).Left();
        Assert.Equal(7.60, Assert.IsType<LinkTooWeak>(error).MissingDb, 2);
    }

    [Fact]
    [Slow]
    public void Four_rings_are_planned_rightly_at_every_gain()
    {
        var points =
            from radius in new[] { 1, 2, 4, 8 }
            from place in Enumerable.Range(0, 8)
            select Complex.FromPolarCoordinates(radius, place * Math.Tau / 8);
        var rings = Constellation.Create([.. points]).Right();
        var scenario = Scenario.Create(new() { Modulation = Modulation.Custom, Constellations = [rings] }).Right();
        var planner = PreparedPlanner.Prepare(scenario).Right();
        Assert.InRange(
            Enumerable.Range(0, 60).Count(i => Matches(planner, [0.67 * Math.Pow(1.05, i)], null)),
            10,
            50);
    }

    [Theory]
    [InlineData(1 - 1e-7, 8)]
    [InlineData(1 + 1e-7, 7)]
    public void The_tables_slack_never_costs_a_slot(double share, int firstRate)
    {
        var slotUs = share * PlanOf("{}").Thresholds[^1].AgeS * 1e6;
        var planner = Scenario
            .Create(new() { SlotUs = slotUs, Rates = [7, 8] })
            .Bind(PreparedPlanner.Prepare)
            .Right();
        Assert.Equal(firstRate, planner.Plan(Channel.Case1.Span).Right().Steps[0].Rate);
    }

    [Fact]
    public void A_users_function_is_never_tabulated()
    {
        // A ripple that a few samples of a cell could miss. The function still only falls.
        static double Rippled(double t) => Math.Exp(-10 * t - 1e-8 * Math.Sin(1e8 * t));
        var settings = new ScenarioSettings
        {
            Acf = AcfKind.Custom,
            CustomAcf = new(Rippled, []),
            Rates = [2, 4],
        };
        var plan = Scenario.Create(settings).Bind(PreparedPlanner.Prepare).Right().Plan(Channel.Case1.Span).Right();
        Assert.All(plan.Thresholds, threshold =>
            Close(threshold.Correlation.Value, Rippled(threshold.AgeS), 1e-12));
    }

    [Fact]
    [Slow]
    public void Planning_allocates_nothing_even_where_it_solves()
    {
        var planner = PreparedPlanner
            .Prepare(ScenarioOf("""{"wobble_hz": 100, "slot_us": 10, "rates": [1, 4, 7]}"""))
            .Right();
        var steps = new PlanStep[500];
        var random = new Random(1);
        var estimates = Enumerable
            .Range(1, 300)
            .Select(antennas => RandomLinks.Rayleigh(random, antennas))
            .ToArray();
        Assert.InRange(PlanAll(), 150, 299);
        AllocatesNothing(() => PlanAll());

        int PlanAll()
        {
            var planned = 0;
            foreach (var estimate in estimates)
            {
                planned +=
                    planner.PlanInto(estimate.Span, steps, estimate.Count % 130 - 30).Status == FrameStatus.Planned
                        ? 1
                        : 0;
            }

            return planned;
        }
    }

    [Fact]
    [Slow]
    public void One_planner_serves_many_threads()
    {
        var estimates = Enumerable
            .Range(0, 5000)
            .Select(seed => RandomLinks.Rayleigh(new Random(seed), 8))
            .ToArray();
        Assert.Equal(
            estimates.Select(Plan),
            estimates.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(Plan));

        static FrameSummary Plan(ValueList<Complex> estimate) =>
            Paper.Value.PlanInto(estimate.Span, stackalloc PlanStep[64]);
    }

    [Fact]
    public void A_short_buffer_is_told_how_long_to_be()
    {
        var steps = new PlanStep[13];
        var whole = Paper.Value.PlanInto(Channel.Case1.Span, steps);
        Assert.Equal((FrameStatus.Planned, 13), (whole.Status, whole.StepCount));
        Assert.Equal(
            whole with { Status = FrameStatus.BufferTooSmall },
            Paper.Value.PlanInto(Channel.Case1.Span, steps.AsSpan(1)));
    }

    [Fact]
    public void Bad_input_is_a_status_and_a_typed_error()
    {
        (Complex[] Estimate, double? SnrDb)[] bad =
        [
            ([], null),
            ([0], null),
            ([double.NaN], null),
            ([1e4], null),
            (new Complex[4097], null),
            ([1], double.NaN),
            ([1], 201),
        ];
        Assert.All(bad, each =>
        {
            Assert.Equal(FrameStatus.InvalidInput, Paper.Value.PlanInto(each.Estimate, [], each.SnrDb).Status);
            Assert.IsType<InvalidInput>(Paper.Value.Plan(each.Estimate, each.SnrDb).Left());
        });
        Assert.Equal(["scenario"], PreparedPlanner.Prepare(null!).BadFields());
    }

    /// <summary>Whether there is a plan; it throws unless both planners agree.</summary>
    internal static bool Matches(PreparedPlanner planner, ValueList<Complex> estimate, double? snrDb)
    {
        var s = planner.Scenario.Settings with { Channel = estimate, SnrDb = snrDb ?? planner.Scenario.Settings.SnrDb };
        var buffer = new PlanStep[50_000];
        var reference = TryPlan(s);
        var prepared = planner.Plan(estimate.Span, snrDb);
        var summary = planner.PlanInto(estimate.Span, buffer, snrDb);
        if (reference.IsLeft)
        {
            Assert.Equal(
                (FrameStatus.NoPlan, reference.Left().GetType()),
                (summary.Status, prepared.Left().GetType()));
            return false;
        }

        var expected = reference.Right();
        var plan = prepared.Right();
        Assert.Equal(
            (expected.Scenario, expected.SnrDb, expected.MaxRate),
            (plan.Scenario, plan.SnrDb, plan.MaxRate));
        Assert.Equal(
            new(
                FrameStatus.Planned,
                plan.Steps.Count,
                plan.MaxRate,
                plan.TransmitTimeS,
                plan.FrameS,
                plan.AverageRate,
                summary.SteppedMeanDbm,
                summary.Energy),
            summary);
        Close(plan.Energy.EnergyNjPerBit, summary.Energy.EnergyNjPerBit, 1e-12);
        Assert.Equal(plan.Steps, buffer[..summary.StepCount]);
        Assert.Equal(plan.Power.SteppedDbm, summary.SteppedMeanDbm, 1e-9);
        Assert.Equal(expected.Power.SteppedDbm, plan.Power.SteppedDbm, tolerance: 0.01);
        if (s.SlotUs is not null)
        {
            Assert.Equal(expected.Steps, plan.Steps);
        }
        else if (Math.Abs(plan.AverageRate / expected.AverageRate - 1) > 1e-4)
        {
            // Where a rate only just holds, the rate follows the estimate steeply. The slack is 2e-6 of ‖h‖².
            var weaker = TryPlan(s with { Channel = [Math.Sqrt(plan.Scenario.ChannelGain * (1 - 2e-6))] });
            Assert.InRange(plan.AverageRate, weaker.Map(each => each.AverageRate).IfLeft(0), expected.AverageRate);
        }

        Assert.Equal(Verdict.Proved, Checker.Prove(plan).Right().Report.Verdict);

        var acf = Autocorrelation.Of(plan.Scenario).Right();
        Assert.All(plan.Steps.SkipLast(s.TransmitMs is null && plan.Steps[^1].EndS < acf.HorizonS ? 0 : 1), step =>
            Assert.InRange(
                BoundAt(plan.Scenario, acf, step.EndS, step.Rate, step.PowerDbm) / s.BepThreshold,
                s.SlotUs is null ? 1 - 1e-3 : 0,
                1 - 1e-9));
        return true;
    }
}
