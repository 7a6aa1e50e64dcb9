using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>Throughput, energy and bits per joule, with and without coded modes.</summary>
public class EnergyTests
{
    private static readonly string[] Oracles = ["extended.json", "pilots.json", "blocks.json"];

    /// <summary>An uncoded common phase takes seconds to prepare, and thrift with pilots to prove.</summary>
    public static IEnumerable<object[]> OraclePlans(bool areCostly) =>
        from file in Oracles
        from plan in Turning.Json(file).Rows("plans").Index()
        let link = Stored(file, plan.Item).Draft.Validate().Right()
        let isTurning = link is { Settings.Ageing: Ageing.CommonPhase, IsCoded: false }
        let isThrifty = link.Settings is { Ageing: Ageing.PilotTracked, Objective: Objective.BitsPerJoule }
        where areCostly == (isTurning || isThrifty)
        select new object[] { file, plan.Index };

    [Theory]
    [Slow]
    [MemberData(nameof(OraclePlans), true)]
    public void Both_planners_match_the_costly_oracles_too(string file, int index) =>
        Both_planners_match_the_oracle_and_are_proved(file, index);

    [Theory]
    [MemberData(nameof(OraclePlans), false)]
    public void Both_planners_match_the_oracle_and_are_proved(string file, int index)
    {
        var oracle = Turning.Json(file).Rows("plans").ElementAt(index);
        var scenario = Stored(file, oracle).Draft.Validate().Right();
        var isThrifty = scenario.Settings.Objective == Objective.BitsPerJoule;
        var key = isThrifty ? "energy_nj_per_bit" : "average_rate";
        var hasBand = oracle.TryGetProperty("at_95_percent", out var tighter);
        double[] ends = [oracle.Number(key), (hasBand ? tighter : oracle).Number(key)];
        var direct = Planner.Plan(scenario).Right();

        // One rate more than is carried lets the prepared planner disagree upwards, and spares the costliest tables.
        var rates = scenario.Settings.Rates.Where(rate => scenario.IsCoded || rate <= direct.MaxRate + 1);
        var planner = Scenario.Create(scenario.Settings with { Rates = [.. rates] }).Bind(PreparedPlanner.Prepare);
        var prepared = planner.Right().Plan(scenario.Settings.Channel.Span).Right();
        Assert.Equal(direct.MaxRate, prepared.MaxRate);

        // These oracles have the mean fading. MovingRayTests has the one for scatter, and here it is the direct plan.
        if (scenario.Settings.HasScatter)
        {
            Close(FigureOf(direct), FigureOf(prepared), 0.01);
            Assert.All([direct, prepared], plan =>
                Assert.InRange(Checker.Prove(plan).Right().Report.Gap!.Value, 0, 0.05));
            return;
        }

        Assert.All([direct, prepared], plan =>
        {
            var figure = FigureOf(plan);
            Assert.InRange(figure, ends.Min() * (1 - 1e-5), ends.Max() * (1 + 1e-5));
            var mostGap = scenario.Settings.SlotUs is null ? 0.02 : 0.05;
            Assert.InRange(Checker.Prove(plan).Right().Report.Gap!.Value, 0, hasBand ? mostGap : 1e-4);
            if (!hasBand)
            {
                Close(oracle.Number("throughput_mbps"), plan.Energy.ThroughputMbps, 1e-5);
                Close(oracle.Number("drawn_w"), plan.Energy.DrawnW, 1e-4);
                Assert.Equal(oracle.Rows("steps").Select(Sent), plan.Steps.Select(step => (step.Rate, step.PowerDbm)));
            }
        });

        double FigureOf(Plan plan) => isThrifty ? plan.Energy.EnergyNjPerBit : plan.AverageRate;

        static (int Rate, double Dbm) Sent(System.Text.Json.JsonElement step) =>
            ((int)step.Number("rate"), step.Number("power_dbm"));
    }

    [Fact]
    [Slow]
    public void Every_random_coded_or_thrifty_plan_is_proved() => Assert.All(CodedLinks.Plans(60), plan =>
    {
        var report = Checker.Check(plan.Document).Right();
        Assert.True(report.Verdict == Verdict.Proved, $"{plan.Scenario}: {string.Join(' ', report.Findings.Take(2))}");
        var isExact = plan.Scenario.Settings.Ageing == Ageing.Independent;
        var isClosed = plan.Scenario.LimitKey == "bler"
            ? report.Gap < 0.01 || CodedLinks.IsBestButForItsAim(plan, report)
            : report.Gap < 1e-4;
        Assert.True(!isExact || isClosed, $"{plan.Scenario}: a gap of {report.Gap}");
        Assert.InRange(report.EnergyFloorNjPerBit ?? 0, 0, plan.Energy.EnergyNjPerBit);
    });

    [Fact]
    [Slow]
    public void The_prepared_planner_writes_the_same_frame() => Assert.All(CodedLinks.Plans(40), plan =>
    {
        var planner = PreparedPlanner.Prepare(plan.Scenario).Right();
        var channel = plan.Scenario.Settings.Channel;
        var own = planner.Plan(channel.Span).Right();
        var coded = new PlanStep[own.Steps.Count];
        var uncoded = new PlanStep[own.Steps.Count];
        var frame = plan.Scenario.IsCoded
            ? planner.PlanInto(channel.Span, coded)
            : planner.PlanInto(channel.Span, uncoded);
        Assert.Equal(FrameStatus.Planned, frame.Status);
        Assert.True(plan.Scenario.IsCoded ? own.Steps.SequenceEqual(coded) : own.Steps.SequenceEqual(uncoded));
        Close(own.Energy.EnergyNjPerBit, frame.Energy.EnergyNjPerBit, 1e-12);
        var report = Checker.Check(own.Document).Right();
        Assert.True(report.Verdict == Verdict.Proved, $"{plan.Scenario}: {string.Join(' ', report.Findings.Take(2))}");
    });

    [Fact]
    [Slow]
    public void Thrift_costs_speed_and_circuits_add_it() => Assert.All(CodedLinks.Plans(60, Objective.Rate), fast =>
    {
        var link = fast.Scenario.Settings with { Objective = Objective.BitsPerJoule };
        var thrifty = TryPlan(link).Right();
        var hungrier = TryPlan(link with { CircuitPowerW = 3 * link.CircuitPowerW + 0.1 }).Right();
        Assert.InRange(thrifty.Energy.EnergyNjPerBit, 0, fast.Energy.EnergyNjPerBit * (1 + 1e-9));
        Assert.InRange(hungrier.AverageRate, thrifty.AverageRate * (1 - 1e-9), fast.AverageRate * (1 + 1e-9));

        var twice = link.Limit with { Chance = Math.Min(2 * link.Limit.Chance, 0.5) };
        var looser = fast.Scenario.Settings with { Limit = twice };
        Assert.InRange(TryPlan(looser).Right().AverageRate, fast.AverageRate * (1 - 1e-9), 12);
    });

    [Fact]
    public void A_fixed_frame_falls_silent_once_sending_would_cost_more_than_it_brings()
    {
        var plan = PlanOf("""{"objective": "bits-per-joule", "circuit_power_w": 0.1, "transmit_ms": 200}""");
        var fast = PlanOf("""{"circuit_power_w": 0.1, "transmit_ms": 200}""");
        Close(0.201, plan.FrameS, 1e-12);
        Assert.InRange(plan.Steps[^1].EndS, 0.01, fast.Steps[^1].EndS * 0.999);
        Assert.InRange(Checker.Prove(plan).Right().Report.Gap!.Value, 0, 1e-4);

        // No step's own bits cost more than the frame's do on average.
        var costsNj = plan.Steps.Select(step => Math.Pow(10, step.PowerDbm / 10) / (100 * step.Rate));
        Assert.InRange(costsNj.Max(), 0, plan.Energy.EnergyNjPerBit);
    }

    [Fact]
    public void The_floor_shows_how_wasteful_the_fast_plan_is()
    {
        var fast = PlanOf("""{"circuit_power_w": 2, "amplifier_efficiency": 0.2}""");
        var thrifty = Scenario.Create(fast.Scenario.Settings with { Objective = Objective.BitsPerJoule }).Right();
        var report = Checker.CheckAgainst(fast.Document, thrifty).Right();
        Assert.Equal(23.17, fast.Energy.EnergyNjPerBit, 0.005);
        Close(11.995270062341769, report.EnergyFloorNjPerBit!.Value, 1e-6);
        Assert.Equal(1 - 11.99527 / 23.174, report.Gap!.Value, 1e-4);
    }

    [Fact]
    public void A_frame_of_more_spans_than_the_stack_holds_is_still_whole()
    {
        var modes = Enumerable.Range(0, 64).Select(i => new CodedMode(8, 0.4 + i * 8e-5, 10 + i * 0.0024));
        var link = new ScenarioSettings
        {
            Modes = [.. modes],
            Objective = Objective.BitsPerJoule,
            PowerStepDb = 0.1,
            CircuitPowerW = 1,
            SnrDb = 15,
        };
        var planner = PreparedPlanner.Prepare(Scenario.Create(link).Right()).Right();
        var plan = planner.Plan(Channel.Case1.Span).Right();
        var steps = new PlanStep[plan.Steps.Count];
        Assert.InRange(plan.Steps.Skip(1).Where((step, i) => step.Mode != plan.Steps[i].Mode).Count(), 256, 1e5);
        Assert.Equal(FrameStatus.Planned, planner.PlanInto(Channel.Case1.Span, steps).Status);
        Assert.Equal(plan.Steps, steps);
    }

    [Theory]
    [InlineData("""{"modes": "nr-qam256"}""")]
    [InlineData("""{"modes": "nr-qam256", "ageing": "common-phase", "estimation_error": 0.001}""")]
    [InlineData("""{"modes": "nr-qam64", "objective": "bits-per-joule", "circuit_power_w": 2}""")]
    [InlineData("""{"rates": [1, 2, 4, 6], "objective": "bits-per-joule", "circuit_power_w": 2}""")]
    public void A_prepared_plan_allocates_nothing(string json)
    {
        var planner = PreparedPlanner.Prepare(ScenarioOf(json)).Right();
        var steps = new PlanStep[512];
        AllocatesNothing(() => planner.PlanInto(Channel.Case2.Span, steps));
        Assert.Equal(FrameStatus.Planned, planner.PlanInto(Channel.Case2.Span, steps).Status);
    }

    /// <summary>The two older oracles read a scenario as a plan of format 3 does.</summary>
    private static StoredScenario Stored(string file, System.Text.Json.JsonElement plan) =>
        StoredScenario.Of(plan.GetProperty("scenario"), format: file == "blocks.json" ? 4 : 3).Right();
}
