using MathNet.Numerics;
using UavAm.Certify;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Plans for a receiver with pilots, oscillators and distortion: planned, prepared, proved and sent.</summary>
public class PilotPlanTests
{
    private const string Flawed = """ "ageing": "pilot-tracked", "evm_percent": 3, "slot_us": 50 """;
    private const string Walk = """, "linewidth_hz": 3 """;
    private const string Sturdy = """ "modes": [{"bits": 2, "code_rate": 0.04, "min_sinr_db": -12}] """;
    private const string Dense = """ "modes": [{"bits": 8, "code_rate": 0.5, "min_sinr_db": 12}] """;

    public static TheoryData<string> Kinds =>
    [
        """ "rates": [2, 4], "estimation_error": 0.01, "acf": "clarke", "doppler_hz": 30 """ + Walk,
        """ "modulation": "psk", "rates": [3], "bursts_per_slot": 5, "pilot_symbols": 4, "bep_threshold": 1e-12 """
            + Walk,
        """ "modes": "nr-qam64", "rates": [4], "drift_table": [[0, 0], [1, 0.3], [40, 5]], "snr_db": 12 """ + Walk,
        Sturdy + """, "outage": 0.3, "snr_db": -9 """,
        Sturdy + """, "outage": 0.3, "snr_db": -9 """ + Walk,
        Dense + """, "outage": 1e-7, "estimation_error": 0.02 """,
        Dense + """, "outage": 1e-7, "estimation_error": 0.02 """ + Walk,
        """ "modes": "nr-qam64", "rates": [6], "bler": 2e-6, "bler_slope_db": 2, "margin_db": 1, "speed_mps": 0.4 """,
        Dense + """, "bler_slope_db": 0.05, "bler": 0.5, "snr_db": 7 """ + Walk,
        Dense + """, "margin_db": 7, "min_rician_k_db": 4, "snr_db": 14 """ + Walk,
    ];

    [Fact]
    [Slow]
    public void Every_random_plan_with_pilots_is_proved() => Assert.All(Piloted.Plans(Piloted.Links(), 50), plan =>
    {
        var report = Checker.Check(plan.Document).Right();
        Assert.True(report.Verdict == Verdict.Proved, $"{plan.Scenario}: {string.Join(' ', report.Findings.Take(2))}");
        var isClosed = report.Gap < 0.01 || CodedLinks.IsBestButForItsAim(plan, report);
        Assert.True(isClosed, $"{plan.Scenario}: a gap of {report.Gap}");
    });

    [Theory]
    [Slow]
    [InlineData(Ageing.Independent, 8)]
    [InlineData(Ageing.CommonPhase, 4)]
    public void Every_random_plan_with_flaws_is_proved(Ageing ageing, int mostRate) => Assert.All(
        Piloted.Plans(Piloted.Links(ageing, mostRate).Where(HasFlaws), 20),
        plan => Assert.True(Checker.Check(plan.Document).Right().Verdict == Verdict.Proved, $"{plan.Scenario}"));

    [Fact]
    [Slow]
    public void Any_step_that_is_a_little_unsafe_is_refuted() => Assert.All(Piloted.Plans(Piloted.Links(), 30), plan =>
    {
        var step = plan.Steps[^1];
        Assert.InRange(Piloted.Bound(plan.Scenario, step), 0, plan.Scenario.Limit);
        var excess = plan.Scenario.LimitKey switch
        {
            "bler" => 1e-2,
            "outage" => plan.Scenario.Settings.LinewidthHz > 0 ? 5e-3 : 1e-3,
            _ => plan.Scenario.Settings.HasScatter ? 1e-5 : 1e-6,
        };
        if (Piloted.WithBoundAt(plan.Scenario, step, 1 + excess) is { } tighter)
        {
            Assert.InRange(Piloted.Bound(tighter, step), tighter.Limit, 1);
            Assert.True(Checker.Check(new(tighter, [step])).Right().Verdict == Verdict.Refuted, $"{tighter}");
        }
    });

    [SeededProperty(25)]
    [Slow]
    public FsCheck.Property The_prepared_planner_obeys_the_laws()
    {
        var laws = Laws.For(scenario =>
            PreparedPlanner.Prepare(scenario).Bind(planner => planner.Plan(scenario.Settings.Channel.Span)));
        var links = Generators.ScenariosUnder(Ageing.PilotTracked, mostRate: 6, Enum.GetValues<Modulation>());
        return (laws with { Scenarios = links }).All();
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_threshold_lies_where_the_literal_bound_meets_its_limit(string keys)
    {
        var plan = PlanOf($"{{{Flawed}, {keys}}}");
        var ofInterval = Autocorrelation.Of(plan.Scenario).Right().WorstAt(plan.Scenario.Settings.IntervalUs / 1e6);
        var least = plan.Scenario switch
        {
            { IsCoded: false } => 1 - LinkBudget.Of(plan.Scenario).Right().Accuracy,
            { Settings: { Outage: not null, LinewidthHz: 0 } } => 1 - 1e-4,
            _ => 0.988,
        };
        Assert.All(plan.Thresholds, each =>
        {
            var step = new PlanStep(0, 1, each.Rate, PowerDbm: 35) { Mode = each.Mode };
            var bound = Piloted.Bound(plan.Scenario, plan.SnrDb, step, each.Correlation.Variance, ofInterval.Variance);
            Assert.InRange(bound / plan.Scenario.Limit, least, 1 - 1e-9);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_checker_encloses_the_literal_bound_and_judges_by_it(string keys)
    {
        var plan = PlanOf($"{{{Flawed}, {keys}}}");
        var step = plan.Steps[^1];
        var share = plan.Scenario.LimitKey switch
        {
            "bler" => 5e-3,
            "outage" => 1e-4,
            _ => plan.Scenario.Settings.HasScatter ? 1e-5 : 1e-7,
        };
        var looser = Piloted.WithBoundAt(plan.Scenario, step, 1 - share, Piloted.Bound)!;
        var tighter = Piloted.WithBoundAt(plan.Scenario, step, 1 + share, Piloted.Bound)!;
        Assert.Equal(Verdict.Proved, Checker.Check(new(looser, [step])).Right().Verdict);
        var witness = Assert.Single(Checker.Check(new(tighter, [step])).Right().Findings).Witness!.Value;
        Assert.InRange(Piloted.Bound(tighter, step), witness.BoundLow * (1 - 1e-7), witness.BoundHigh * (1 + 1e-7));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_prepared_plan_is_the_same_and_allocates_nothing(string keys)
    {
        var plan = PlanOf($"{{{Flawed}, {keys}}}");
        var planner = PreparedPlanner.Prepare(plan.Scenario).Right();
        var steps = new PlanStep[4096];
        AllocatesNothing(() =>
        {
            for (var snrDb = -40; snrDb <= 200; snrDb += 20)
            {
                planner.PlanInto(Channel.Case2.Span, steps, snrDb);
            }
        });
        var frame = planner.PlanInto(Channel.Case1.Span, steps);
        Assert.Equal(plan.Steps, steps[..frame.StepCount]);
        Close(plan.Energy.EnergyNjPerBit, frame.Energy.EnergyNjPerBit, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_drone_receives_a_plan_that_is_proved(string keys)
    {
        var plan = PlanOf($"{{{Flawed}, {keys}}}");
        var bytes = FeedbackMessage.Encode(plan.Document).Right();
        var received = FeedbackMessage.Decode(bytes.Span).Right().ToDocument(plan.Scenario);
        Assert.Equal(plan.Steps.Select(step => (step.Rate, step.Mode)), received.Steps.Select(s => (s.Rate, s.Mode)));
        Assert.Equal(Verdict.Proved, Checker.Check(received).Right().Verdict);
    }

    [Theory]
    [InlineData("qam", 0)]
    [InlineData("psk", 1)]
    public void With_pilots_the_papers_qam_plan_holds_and_its_psk_plan_does_not(string modulation, int code)
    {
        using var uavam = new Sandbox();
        uavam.Write("plan.json", uavam.Run($"plan --modulation {modulation} --slot-us 125 --format json").Out);
        var check = uavam.Run("check @plan.json --ageing pilot-tracked");
        Assert.Equal(code, check.Code);
        Assert.Contains("pilots", check.Out);
    }

    [Fact]
    public void The_bursts_cost_throughput_and_a_quiet_estimate_saves_energy()
    {
        var plan = PlanOf("""{"ageing": "pilot-tracked", "rates": [2], "pilot_symbols": 625, "bursts_per_slot": 2}""");
        Close(plan.AverageRate * (100 - 625 / 62.5), plan.Energy.ThroughputMbps, 1e-12);

        var quiet = TryPlan(plan.Scenario.Settings with { EstimationPowerDbm = 20 }).Right();
        Assert.Equal(plan.Steps, quiet.Steps);
        Close((Math.Pow(10, 0.5) - 0.1) * 1e-3 / plan.FrameS, plan.Energy.DrawnW - quiet.Energy.DrawnW, 1e-9);
        Assert.Equal(Verdict.Proved, Checker.Check(quiet.Document).Right().Verdict);
    }

    [Fact]
    public void Under_a_common_phase_the_oscillators_alone_age_the_estimate()
    {
        var plan = PlanOf("""{"ageing": "common-phase", "wobble_drift_mm": 0, "linewidth_hz": 2, "rates": [2, 4]}""");
        Assert.All(plan.Thresholds, each => Close(Math.Tau * 2 * each.AgeS, each.Correlation.Variance, 1e-9));
        Assert.Equal(Verdict.Proved, Checker.Check(plan.Document).Right().Verdict);
    }

    [Theory]
    [InlineData("--bursts-per-slot 2", "bursts_per_slot is 2", "unless ageing is pilot-tracked")]
    [InlineData("--ageing common-phase --pilot-symbols 8", "pilot_symbols is 8", "left at 64")]
    [InlineData("--linewidth-hz 1", "linewidth_hz is 1", "pilot-tracked or common-phase")]
    [InlineData("--evm-percent 51", "evm_percent is 51", "0 to 50")]
    [InlineData("--estimation-power-dbm 36", "estimation_power_dbm is 36", "max_power_dbm")]
    [InlineData("--ageing pilot-tracked --linewidth-hz 2e6", "linewidth_hz is 2", "0 to 1000000")]
    [InlineData("--ageing pilot-tracked --bursts-per-slot 1.5", "bursts_per_slot is \"1.5\"", "a whole number")]
    [InlineData("--ageing pilot-tracked --bursts-per-slot 1001", "bursts_per_slot is 1001", "1 to 1000")]
    [InlineData("--ageing pilot-tracked --pilot-symbols 3", "pilot_symbols is 3", "from 4")]
    [InlineData("--ageing pilot-tracked --pilot-symbols 6250", "pilot_symbols is 6250", "half of the 12500 symbols")]
    [InlineData("--ageing pilot-tracked --acf-table [[0,1],[0.1,0.9]]", "acf_table's last", "at least 0.125")]
    [InlineData("--ageing pilot-tracked --drift-table [[0,0],[0.1,0.9]]", "drift_table's last", "at least 0.125")]
    public void A_bad_key_is_named_with_what_is_allowed(string flags, string field, string allowed)
    {
        using var uavam = new Sandbox();
        uavam.Run($"plan {flags}").Fails(2, field, allowed);
    }

    [Theory]
    [InlineData(""" "estimation_error": 1, "evm_percent": 1 """, "estimation_error")]
    [InlineData(""" "evm_percent": 50, "linewidth_hz": 1 """, "evm_percent")]
    [InlineData(""" "linewidth_hz": 1e4, "evm_percent": 1 """, "linewidth_hz")]
    [InlineData(""" "doppler_hz": 1e4, "evm_percent": 1 """, "bursts_per_slot")]
    public void A_flaw_that_no_power_overcomes_is_named(string keys, string cause)
    {
        var link = ScenarioOf($$"""{"ageing": "pilot-tracked", "rates": [4], {{keys}}}""");
        Assert.Equal(cause, Assert.IsType<NothingToSend>(Planner.Plan(link).Left()).Key);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_weak_link_is_told_the_decibels_that_it_lacks(string keys)
    {
        var link = ScenarioOf($"{{{Flawed}, {keys}}}").Settings with { SnrDb = -60 };
        var enoughDb = -60 + Assert.IsType<LinkTooWeak>(TryPlan(link).Left()).MissingDb;
        Assert.IsType<LinkTooWeak>(TryPlan(link with { SnrDb = enoughDb - 1e-3 }).Left());
        Assert.IsNotType<LinkTooWeak>(TryPlan(link with { SnrDb = enoughDb + 1e-3 }).Case);
    }

    [Fact]
    public void The_tail_from_a_square_keeps_nine_digits() => Assert.All(Enumerable.Range(0, 40_000), i =>
        Close(SpecialFunctions.Erfc(Math.Sqrt(i / 514.0)) / 2, GaussianTail.OfSquare(i / 257.0), 2e-9));

    private static bool HasFlaws(Scenario link) => link.Settings.EvmPercent + link.Settings.LinewidthHz > 0;
}
