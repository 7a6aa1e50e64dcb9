using System.Text.Json;
using MathNet.Numerics.Distributions;
using UavAm.Certify;
using UavAm.Operations;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>What the commands conclude.</summary>
public sealed class AnswerTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("independent", "fade on their own")]
    [InlineData("common-phase", "one Gaussian phase")]
    public void A_plan_opens_with_its_answer_and_its_check_names_the_same_receiver(string ageing, string words)
    {
        var lines = uavam.Run($"plan --rates 2 --ageing {ageing}").Succeeds().Out.Split('\n');
        Assert.Matches(@"^1\.\d{5} bit/symbol and 1\d\d\.?\d* Mbit/s on average, in a frame of [\d.]+ ms\.$", lines[0]);
        Assert.Contains(words, lines[1]);
        var plan = uavam.Run($"plan --rates 2 --ageing {ageing} --format json").Out;
        Assert.Contains(lines[1], uavam.Run("check -", plan).Succeeds().Out);
    }

    [Fact]
    public void A_simulation_says_which_steps_fail_which_hold_and_which_need_more()
    {
        // QPSK with no ageing errs at Q(√γ): 0.16, 1e-23 and 1.0e-3 at these powers.
        const string Plan = """
            {"scenario": {"snr_db": 20, "channel": [[1, 0]], "wobble_drift_mm": 0, "bep_threshold": 1e-3}, "steps": [
              {"start_s": 0, "end_s": 0.1, "rate": 2, "power_dbm": 15},
              {"start_s": 0.1, "end_s": 0.2, "rate": 2, "power_dbm": 35},
              {"start_s": 0.2, "end_s": 0.3, "rate": 2, "power_dbm": 35},
              {"start_s": 0.3, "end_s": 0.4, "rate": 2, "power_dbm": 24.8}]}
            """;
        Assert.EndsWith(
            "Verdict: fails.\n  Shown to pass the limit of 1e-3: step 0.\n  Shown to hold: steps 1 to 2.\n"
                + "  In need of more symbols: step 3.\n",
            uavam.Run("simulate - --symbols 1e4", Plan).Succeeds().Out);
        var json = uavam.Run("simulate - --symbols 1e4 --format json", Plan).Json;
        Assert.Equal(["fails", "holds", "holds", "undecided"], json.Rows("steps").Select(step => step.Text("verdict")));
        Assert.Equal("fails", json.Text("verdict"));
    }

    [Fact]
    public void Steps_that_are_planned_at_their_limit_are_not_shown_to_fail_by_chance()
    {
        var plan = PlanOf("""{"modes": "nr-qam64", "ageing": "independent", "power_step_db": 0.1}""");
        var flown = MonteCarlo.Under(plan.Document, Ageing.Independent, new() { MaxSymbols = 20_000 }).Right();
        Assert.Contains(flown, step => step.Simulated.Low > 0.01);
        Assert.Equal("undecided", new SimulationVerdict(flown, flown.Count, Limit: 0.01).Word);
        Assert.Equal("holds", new SimulationVerdict(flown, flown.Count, Limit: 0.02).Word);
        Assert.Equal("undecided", new SimulationVerdict(flown, flown.Count + 1, Limit: 0.02).Word);
    }

    [Theory]
    [InlineData("--modes nr-qam64 --rates 2", "--symbols 10", "more blocks")]
    [InlineData("--ageing common-phase --rates 2", "--symbols 10 --frames 1", "With a phase tracker: undecided")]
    [InlineData("--bep-threshold 1e-12 --rates 4", "--symbols 1e5", "e-13 to 1.0")]
    [InlineData("--bep-threshold 1e-12 --rates 4", "--symbols 1e5 --importance false", "stays undecided")]
    public void Every_kind_of_flight_has_a_verdict(string link, string run, string words) =>
        Assert.Contains(words, uavam.Run($"simulate - {run}", uavam.Run($"plan {link} --format json").Out).Out);

    [Fact]
    public void The_best_fixed_rate_has_a_frame_of_its_own_length()
    {
        var free = Row("--vary snr_db=20");
        var forced = Row("--transmit-ms 20 --vary snr_db=20");
        Assert.Equal(free.Number("best_fixed_average_rate"), forced.Number("best_fixed_average_rate"));
        Assert.InRange(forced.Number("gain_over_fixed"), 0.5, 1);

        JsonElement Row(string flags) =>
            uavam.Run($"sweep {flags} --format json").Succeeds().Json.Rows("rows").Single();
    }

    [Fact]
    public void The_report_on_a_custom_ACF_is_about_its_own_scenario()
    {
        var link = new ScenarioSettings { NrTable = NrTable.NrQam64, CustomAcf = new(ageS => 1 - ageS, []) };
        var report = Checker.Check(TryPlan(link).Right().Document).Right();
        Assert.Equal((Verdict.Undecided, link.Ageing, true), (report.Verdict, report.Ageing, report.IsCoded));
    }

    [Fact]
    public void Each_step_has_its_own_budget_and_a_spent_one_is_no_gap()
    {
        // One step costs a few thousand terms, all of them far more, and the energy floor more again.
        var plan = PlanOf("""
            {"ageing": "common-phase", "rates": [2], "power_step_db": 0.2, "objective": "bits-per-joule"}
            """);
        Assert.InRange(plan.Steps.Count, 20, 200);
        var starved = Checker.Check(new(plan.Scenario, plan.Steps), terms: 30_000);
        Assert.Equal(Verdict.Proved, starved.Verdict);
        Assert.Null(starved.Gap);
        Assert.InRange(Checker.Check(plan.Document).Right().Gap!.Value, 0, 0.05);

        var text = new StringWriter();
        new VerdictReport(starved, Sha256: string.Empty).Write(Format.Table, text);
        Assert.Contains("Its gap is unknown", text.ToString());
    }

    [Theory]
    [InlineData(-12, 0.5)]
    [InlineData(-30, 0.01)]
    [InlineData(-30, 0.5)]
    public void The_sturdiest_mode_is_planned_and_proved_under_a_common_phase(double minSinrDb, double outage)
    {
        var link = new ScenarioSettings
        {
            Modes = [new(2, 5e-4, minSinrDb)],
            Outage = outage,
            MinRicianKDb = null,
            DriftTable = [new(0, 0), new(900, 900)],
            SnrDb = 0,
            Channel = [1],
        };

        // The outage is 2Q(r/σ), with r² = 1/T − 1 and σ = k × 1 m/s × the age.
        var plan = TryPlan(link).Right();
        var sigma = Math.Tau * 28e9 / 299_792_458 * plan.Steps[^1].EndS;
        var reached = 2 * Normal.CDF(0, 1, -Math.Sqrt(Math.Pow(10, -minSinrDb / 10) - 1) / sigma);
        Assert.InRange(reached / outage, 0.95, 1);
        Close(Math.Exp(-sigma * sigma / 2), plan.Thresholds[0].Correlation.Value, 1e-6);
        var correlation = Autocorrelation.Of(plan.Scenario).Right().WorstAt(plan.Steps[^1].EndS);
        var atMost = plan.Steps[0] with { PowerDbm = 35 };
        Close(reached, LinkBudget.Of(plan.Scenario).Right().BoundAt(atMost, correlation).Right(), 1e-4);

        var report = Checker.Check(PlanJson.Read(PlanJson.Write(plan).Right()).Right()).Right();
        Assert.Equal(Verdict.Proved, report.Verdict);
        Assert.InRange(report.Gap!.Value, 0, 0.01);
        var prepared = PreparedPlanner.Prepare(plan.Scenario).Right().Plan([1]).Right();
        Close(plan.FrameS, prepared.FrameS, 5e-3);
        Assert.Equal(plan, JsonSerializer.Deserialize<Plan>(JsonSerializer.Serialize(plan)));

        var later = plan.Steps[^1] with { EndS = 1.05 * plan.Steps[^1].EndS };
        var bold = new PlanDocument(plan.Scenario, [later]);
        Assert.Equal(Verdict.Refuted, Checker.Check(bold).Right().Verdict);
    }
}
