using System.Text.Json;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>Files as a release wrote them. They are never regenerated: a new format gets a new folder.</summary>
public class StoredFileTests
{
    // The plans whose steps pass their limit once fading follows the move.
    private static readonly string[] Outdated =
    [
        "v3/pilots.", "v3/coded-pilots.", "v3/linewidth.", "v4/pilots.", "v4/turning.", "v4/coded-turning.", "v4/far.",
    ];

    public static TheoryData<string> Prefixes =>
    [
        "v1/", "v1/plans/paper.", "v1/plans/table.", "v1/plans/clarke.", "v1/plans/custom.", "v1/plans/slots.",
        "v1/plans/silent-tail.", "v1/plans/fast-wobble.",
    ];

    public static TheoryData<string> Version2 =>
    [
        "v2/common-phase.", "v2/drift.", "v2/nr.", "v2/own-modes.", "v2/modes.", "v2/unused-drift.", "v2/two-acfs.",
        "v2/past-bandwidth.",
    ];

    public static TheoryData<string> Version3 =>
    [
        "v3/every-key.", "v3/pilots.", "v3/coded-pilots.", "v3/linewidth.", "v3/turning.", "v3/coded-turning.",
        "v3/oxygen.",
    ];

    public static TheoryData<string> Version4 =>
    [
        "v4/paper.", "v4/coded.", "v4/measured.", "v4/no-scatter.", "v4/brief.", "v4/pilots.", "v4/turning.",
        "v4/coded-turning.", "v4/far.",
    ];

    public static TheoryData<string> Messages =>
        ["paper", "table", "clarke", "custom", "slots", "silent-tail", "fast-wobble"];

    [Theory]
    [MemberData(nameof(Prefixes))]
    [MemberData(nameof(Version2))]
    [MemberData(nameof(Version3))]
    [MemberData(nameof(Version4))]
    public void A_stored_scenario_opens_whole(string prefix)
    {
        var draft = ScenarioDraft.Defaults.WithJson(Text(prefix + "scenario.json"));
        var opened = JsonElement.Parse(draft.ToJson().Right());
        var resolved = Json(prefix + "plan.json").GetProperty("scenario");
        Assert.All(Json(prefix + "scenario.json").EnumerateObject(), stated =>
        {
            var now = opened.GetProperty(stated.Name);
            var isListed = stated.Name == "modes" && stated.Value.ValueKind == JsonValueKind.String;
            var then = !isListed && resolved.TryGetProperty(stated.Name, out var value) ? value : stated.Value;
            Assert.True(JsonElement.DeepEquals(then, now), $"{stated.Name} is {now}");
        });
    }

    [Theory]
    [InlineData("drift", Ageing.CommonPhase, AcfKind.Drift)]
    [InlineData("modes", Ageing.CommonPhase, AcfKind.Wobble)]
    [InlineData("unused-drift", Ageing.CommonPhase, AcfKind.Drift)]
    public void A_stored_scenario_takes_todays_defaults_and_its_plan_does_not(string name, Ageing ageing, AcfKind acf)
    {
        var link = ScenarioOf(Text($"v2/{name}.scenario.json")).Settings;
        Assert.Equal((ageing, acf), (link.Ageing, link.Acf));
        var plan = PlanJson.Read(Text($"v2/{name}.plan.json")).Right();
        Assert.Equal(Ageing.Independent, Checker.Check(plan).Right().Ageing);
    }

    [Theory]
    [InlineData("two-acfs", "acf")]
    [InlineData("past-bandwidth", "symbol_rate_mhz")]
    public void A_stored_contradiction_opens_and_is_not_planned(string name, string key)
    {
        var draft = ScenarioDraft.Defaults.WithJson(Text($"v2/{name}.scenario.json"));

        Assert.Equal([key], draft.Contradictions.Select(fault => fault.Field));
        Assert.Equal([key], draft.Validate().BadFields());
        Assert.Equal([key], Scenario.Create(draft.Settings).BadFields());

        using var uavam = new Sandbox();
        uavam.Run($"plan tests/fixtures/v2/{name}.scenario.json").Fails(2, key);
        uavam.Run($"check tests/fixtures/v2/{name}.plan.json --antenna-gain-db 1").Succeeds();
        uavam.Run($"simulate tests/fixtures/v2/{name}.plan.json --symbols 100").Succeeds();
    }

    [Fact]
    public void Steps_that_were_stored_past_their_bandwidth_are_proved_but_not_their_throughput()
    {
        const string Stored = "tests/fixtures/v2/past-bandwidth";
        using var uavam = new Sandbox();

        Assert.Matches("Not checked:.*throughput_mbps", uavam.Run($"check {Stored}.plan.json").Succeeds().Out);
        uavam.Run($"check {Stored}.plan.json --scenario {Stored}.scenario.json").Succeeds();
        uavam.Run($"check {Stored}.plan.json --symbol-rate-mhz 900").Fails(2, "at most bandwidth_mhz");
    }

    [Fact]
    public void Only_formats_1_and_2_may_leave_out_their_model_or_contradict_themselves()
    {
        var bare = Text("v2/unused-drift.plan.json").Replace("\"acf\": \"wobble\",", string.Empty);
        Assert.Equal(Verdict.Proved, Checker.Check(PlanJson.Read(bare).Right()).Right().Verdict);
        Assert.Equal(Verdict.Refuted, Checker.Check(PlanJson.Read(AsFormat3(bare)).Right()).Right().Verdict);
        var tooFast = AsFormat3(Text("v2/past-bandwidth.plan.json"));
        Assert.Equal(["in scenario, symbol_rate_mhz"], PlanJson.Read(tooFast).BadFields());

        static string AsFormat3(string json) => json.Replace("uavam-plan/2", "uavam-plan/3");
    }

    [Theory]
    [MemberData(nameof(Prefixes))]
    [MemberData(nameof(Version2))]
    [MemberData(nameof(Version3))]
    [MemberData(nameof(Version4))]
    public void A_stored_plan_opens_bit_for_bit_and_is_proved_unless_its_fading_was_the_mean(string prefix)
    {
        var json = Json(prefix + "plan.json");
        var plan = PlanJson.Read(Text(prefix + "plan.json")).Right();
        var written = JsonElement.Parse(PlanJson.Tidy(Text(prefix + "plan.json")).Right()).GetProperty("scenario");
        Assert.All(json.GetProperty("scenario").EnumerateObject(), key =>
            Assert.True(JsonElement.DeepEquals(key.Value, written.GetProperty(key.Name)), key.Name));
        Assert.Equal(Steps(json), plan.Steps);
        Assert.Equal(json.Number("average_rate"), plan.Claim("average_rate"));
        Assert.Equal(json.Number("frame_s"), plan.Claim("frame_s"));
        Assert.Equal(json.GetProperty("power").Number("stepped_mean_dbm"), plan.Claim("power.stepped_mean_dbm"));

        var report = Checker.Check(plan).Right();
        Assert.Equal(Outdated.Contains(prefix) ? Verdict.Refuted : Verdict.Proved, report.Verdict);
        Assert.All(report.Findings, finding => Assert.Equal(FindingKind.Unsafe, finding.Kind));
        Assert.All(report.Findings.Take(1), why => Assert.Matches("long move fades.*Plan it again", why.Message));
        if (prefix.StartsWith("v4", StringComparison.Ordinal))
        {
            Assert.Equal(json.Rows("thresholds").Count(), plan.Thresholds!.Value.Count);
            Assert.Equal(plan.Scenario.Settings.HasScatter, report.NotChecked.Contains("thresholds"));
        }
    }

    [Theory]
    [MemberData(nameof(Prefixes))]
    public void A_stored_scenario_plans_the_same_within_the_accuracy(string prefix) =>
        ReferencePlanTests.Matches(Json(prefix + "plan.json"), PlanOf(Text(prefix + "scenario.json")));

    [Fact]
    public void A_coded_plan_that_JsonSerializer_stored_opens_with_its_modes()
    {
        var stored = JsonSerializer.Deserialize<Plan>(Text("v2/coded.serializer.json"))!;
        var modes = Json("v2/coded.serializer.json").GetProperty("StepModes").EnumerateArray();
        Assert.Equal(modes.Select(mode => (int?)mode.GetInt32()), stored.Steps.Select(step => step.Mode));
        Assert.Equal(0.75, stored.Steps[0].CodeRate);
        Assert.Equal([0.5, 0.75], stored.Thresholds.Select(threshold => threshold.CodeRate ?? 0));
        Assert.Equal(stored, Checker.Prove(stored).Right().Plan);
        Assert.DoesNotContain("StepModes", JsonSerializer.Serialize(stored));
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_stored_message_opens_bit_for_bit_and_is_proved(string name)
    {
        var decoded = Json($"v1/plans/{name}.decoded.json");
        var plan = PlanJson.Read(Text($"v1/plans/{name}.plan.json")).Right();
        var message = FeedbackMessage.Decode(Bytes($"v1/plans/{name}.bin")).Right();
        Assert.Equal(Steps(decoded), message.Steps);
        Assert.Equal(decoded.Number("end_s"), message.EndS);
        Assert.Equal(Verdict.Proved, Checker.Check(message.ToDocument(plan.Scenario)).Right().Verdict);
        Assert.Equal(Bytes($"v1/plans/{name}.bin"), FeedbackMessage.Encode(plan).Right());
    }

    [Fact]
    public void A_stored_message_on_slots_decodes_to_its_plan()
    {
        var message = FeedbackMessage.Decode(Bytes("v1/message.bin")).Right();
        Assert.Equal(Steps(Json("v1/plan.json")), message.Steps);
        Assert.Equal(0.0253125, message.EndS);
    }

    [Theory]
    [InlineData("v2/nr.")]
    [InlineData("v2/own-modes.")]
    [InlineData("v2/modes.")]
    [InlineData("v4/far.")]
    public void A_stored_coded_message_decodes_to_its_plan(string prefix)
    {
        var json = Json(prefix + "plan.json");
        var plan = PlanJson.Read(Text(prefix + "plan.json")).Right();
        var decoded = FeedbackMessage.Decode(Bytes(prefix + "bin")).Right().ToDocument(plan.Scenario);
        Assert.Equal(Steps(json).Select(step => step with { CodeRate = null }), decoded.Steps);
        Assert.Equal(Bytes(prefix + "bin"), FeedbackMessage.Encode(plan).Right());
    }

    private static ValueList<PlanStep> Steps(JsonElement document) =>
    [
        .. from step in document.Rows("steps")
           let rate = (int)step.Number("rate")
           let uncoded = new PlanStep(step.Number("start_s"), step.Number("end_s"), rate, step.Number("power_dbm"))
           select step.TryGetProperty("mode", out var mode)
               ? uncoded with { Mode = mode.GetInt32(), CodeRate = step.Number("code_rate") }
               : uncoded,
    ];

    private static byte[] Bytes(string name) => File.ReadAllBytes(Repository.PathOf("tests/fixtures/" + name));

    private static string Text(string name) => File.ReadAllText(Repository.PathOf("tests/fixtures/" + name));

    private static JsonElement Json(string name) => JsonElement.Parse(Text(name));
}
