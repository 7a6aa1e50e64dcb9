using System.Text.Json.Nodes;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>A document with one figure changed. The steps stay safe.</summary>
public class ClaimTests
{
    private const string Link = """{"rates": [1, 4, 6, 10], "transmit_ms": 80, "feedback_delay_ms": 0.2}""";
    private const string Steady = """{"rates": [2], "wobble_drift_mm": 0}""";

    [Theory]
    [InlineData("snr_db", 1e-6, "snr_db is 24.42")]
    [InlineData("channel_gain", -1e-6, "channel_gain is 7.93")]
    [InlineData("transmit_time_s", 1e-8, "transmit_time_s is 0.08")]
    [InlineData("final_rate", 3, "final_rate is 4, but the scenario and the steps give 1.")]
    [InlineData("max_rate", -2, "max_rate is 4, but rate 6 holds for a fresh estimate.")]
    [InlineData("max_rate", 4, "max_rate is 10, but that rate fails even for a fresh estimate.")]
    [InlineData("max_rate", 1, "max_rate is 7, but the scenario does not allow that rate.")]
    public void A_false_figure_is_refuted(string key, double change, string start) =>
        Assert.StartsWith(start, Refutation(Link, plan => Add(plan, key, change)));

    [Theory]
    [InlineData("correlation", -1e-7, "but rate 4 fails there.")]
    [InlineData("correlation", 1e-5, "but rate 4 tolerates a lower one.")]
    [InlineData("correlation", 0.5, "but a threshold lies between 0 and 1.")]
    [InlineData("correlation", -1.5, "but a threshold lies between 0 and 1.")]
    [InlineData("age_s", 1e-8, "but rate 4 fails before then.")]
    [InlineData("age_s", -2e-6, "but rate 4 lasts longer.")]
    [InlineData("age_s", -1, "but an age lies between 0 and the horizon at 0.999 s.")]
    [InlineData("age_s", 1, "but an age lies between 0 and the horizon at 0.999 s.")]
    public void A_false_threshold_is_refuted(string key, double change, string end)
    {
        var message = Refutation(Link, plan => Add(plan["thresholds"]![1]!, key, change));
        Assert.StartsWith($"thresholds[1].{key} is ", message);
        Assert.EndsWith(end, message);
    }

    [Theory]
    [InlineData("correlation", 1e-6)]
    [InlineData("age_s", -2e-7)]
    public void A_threshold_within_the_band_is_true(string key, double change) =>
        Assert.Equal(Verdict.Proved, Check(Link, plan => Add(plan["thresholds"]![1]!, key, change)).Verdict);

    [Fact]
    public void The_horizon_is_true_only_of_a_rate_that_lasts_to_it()
    {
        Assert.Equal(Verdict.Proved, Check(Steady, _ => { }).Verdict);
        Assert.EndsWith("lasts longer.", Refutation(Steady, plan => plan["thresholds"]![0]!["age_s"] = 0.998));
        Assert.EndsWith("lasts longer.", Refutation(Link, plan => plan["thresholds"]![0]!["age_s"] = 0));
        Assert.EndsWith("fails before then.", Refutation(Link, plan => plan["thresholds"]![0]!["age_s"] = 0.999));
    }

    [Fact]
    public void The_thresholds_list_each_rate_that_holds_once_and_no_other()
    {
        Assert.Equal(
            "thresholds omits rate 4, but it holds for a fresh estimate.",
            Refutation(Link, plan => plan["thresholds"]!.AsArray().RemoveAt(1)));
        Assert.Equal("thresholds[3].rate is 1, but that rate is listed already.", Refutation(Link, Append(1)));
        Assert.Equal(
            "thresholds[3].rate is 2, but the scenario does not allow that rate.",
            Refutation(Link, Append(2)));
        Assert.Equal("thresholds[3].correlation is 1, but rate 10 fails there.", Refutation(Link, Append(10)));

        static Action<JsonNode> Append(int rate) => plan =>
            plan["thresholds"]!.AsArray().Add(new JsonObject { ["rate"] = rate, ["correlation"] = 1, ["age_s"] = 0 });
    }

    [Fact]
    public void A_threshold_that_the_budget_does_not_settle_is_undecided() =>
        Assert.Contains(
            new(
                FindingKind.Undecided,
                null,
                "max_rate is 6, and it is undecided whether rate 10 holds for a fresh estimate.",
                null),
            Checker.Check(PlanOf(Link).Document, terms: 0).Findings);

    [Fact]
    public void Whatever_is_not_proved_is_listed()
    {
        var report = Check(Link, plan =>
        {
            plan["avarage_rate"] = 12;
            plan["steps"]![0]!["note"] = "first";
            plan["steps"]![1]!["note"] = "second";
            plan["thresholds"]![0]!["snr"] = 3;
        });
        Assert.Equal(Verdict.Proved, report.Verdict);
        Assert.Equal(
            [
                "avarage_rate",
                "power.continuous_mean_dbm",
                "power.continuous_mean_of_dbm",
                "steps[].note",
                "thresholds[].snr",
            ],
            report.NotChecked.Order());
    }

    [Fact]
    public void The_thresholds_of_a_users_function_are_not_checked()
    {
        var plan = TryPlan(new() { Acf = AcfKind.Custom, CustomAcf = new(t => 1 - t, []), Rates = [2] }).Right();
        Assert.Equal(["max_rate", "thresholds"], Checker.Check(plan.Document).Right().NotChecked.Take(2));
    }

    [Fact]
    public void A_copy_with_other_steps_or_another_scenario_claims_only_what_it_shows()
    {
        var plan = PlanOf("{}").Document with { Figures = [], Thresholds = null };
        Assert.Equal(plan, plan with { Steps = plan.Steps, Scenario = plan.Scenario });
        Assert.All(
            [plan with { Steps = [plan.Steps[0]] }, plan with { Scenario = ScenarioOf("""{"snr_db": 30}""") }],
            copy => Assert.Equal(Verdict.Proved, Checker.Check(copy).Right().Verdict));
    }

    [Theory]
    [InlineData("{}", 500)]
    [InlineData("""{"max_frame_ms": 101}""", 100)]
    [InlineData("""{"transmit_ms": 700}""", 700)]
    [InlineData("""{"transmit_ms": 60}""", 60)]
    public void On_another_link_a_silent_tail_counts_as_far_as_the_frame_reaches(string other, double endMs)
    {
        var plan = PlanOf("""{"transmit_ms": 500, "rates": [2, 4]}""");
        var report = Checker.CheckAgainst(plan.Document, ScenarioOf(other)).Right();
        Close(plan.AverageRate * 501 / (1 + endMs), report.AverageRate!.Value, 1e-12);
        Assert.Equal(["scenario"], Checker.CheckAgainst(plan.Document, null!).BadFields());
    }

    [Fact]
    public void On_another_link_the_figures_that_a_plan_claims_are_listed_and_not_checked()
    {
        var plan = PlanOf(Link);
        var stronger = Scenario.Create(plan.Scenario.Settings with { SnrDb = 30 }).Right();
        var report = Checker.CheckAgainst(plan.Document, stronger).Right();
        Assert.Equal(Verdict.Proved, report.Verdict);
        string[] claimed =
        [
            "average_rate", "channel_gain", "drawn_w", "energy_nj_per_bit", "final_rate", "frame_s", "max_rate",
            "power.continuous_mean_dbm", "power.continuous_mean_of_dbm", "power.stepped_mean_dbm", "snr_db",
            "thresholds", "throughput_mbps", "transmit_time_s",
        ];
        Assert.Equal(claimed, report.NotChecked.Order());

        var bare = new PlanDocument(plan.Scenario, plan.Steps) { Figures = [new("frame_s", 1)] };
        Assert.Equal(["frame_s"], Checker.CheckAgainst(bare, stronger).Right().NotChecked);
    }

    [Theory]
    [InlineData("{}", null)]
    [InlineData("""{"max_frame_ms": 101}""", "past the horizon at 0.1 s.")]
    [InlineData("""{"transmit_ms": 200}""", "past the end of the fixed frame at 0.2 s.")]
    public void A_messages_silent_tail_counts_and_must_end_with_the_frame(string link, string? refusal)
    {
        var plan = PlanOf("""{"transmit_ms": 500, "rates": [2, 4]}""");
        var message = FeedbackMessage.Decode(FeedbackMessage.Encode(plan.Document).Right().Span).Right();
        var report = Checker.Check(message.ToDocument(ScenarioOf(link))).Right();
        if (refusal is null)
        {
            Close(plan.AverageRate, report.AverageRate!.Value, 1e-3);
            return;
        }

        Assert.StartsWith("The frame ends at 0.", Assert.Single(report.Findings).Message);
        Assert.EndsWith(refusal, report.Findings[0].Message);
    }

    [Fact]
    public void A_message_keeps_its_silent_tail_on_another_link()
    {
        var plan = PlanOf("""{"transmit_ms": 500, "rates": [2, 4]}""");
        var message = FeedbackMessage.Decode(FeedbackMessage.Encode(plan.Document).Right().Span).Right();
        var report = Checker.CheckAgainst(message.ToDocument(Scenario.Paper), ScenarioOf("""{"snr_db": 30}""")).Right();
        Close(plan.AverageRate, report.AverageRate!.Value, 1e-3);
    }

    private static void Add(JsonNode parent, string key, double change) =>
        parent[key] = (double)parent[key]! + change;

    private static CheckReport Check(string scenario, Action<JsonNode> edit)
    {
        var plan = JsonNode.Parse(PlanJson.Write(PlanOf(scenario)).Right())!;
        edit(plan);
        return PlanJson.Read(plan.ToJsonString()).Bind(Checker.Check).Right();
    }

    private static string Refutation(string scenario, Action<JsonNode> edit)
    {
        var report = Check(scenario, edit);
        Assert.Equal(Verdict.Refuted, report.Verdict);
        Assert.Equal(FindingKind.FalseFigure, Assert.Single(report.Findings).Kind);
        return report.Findings[0].Message;
    }
}
