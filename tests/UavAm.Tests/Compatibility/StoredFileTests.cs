using System.Text.Json;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>Files as a release wrote them. They are never regenerated: a new format gets a new folder.</summary>
public class StoredFileTests
{
    public static TheoryData<string> Prefixes =>
    [
        "v1/", "v1/plans/paper.", "v1/plans/table.", "v1/plans/clarke.", "v1/plans/custom.", "v1/plans/slots.",
        "v1/plans/silent-tail.", "v1/plans/fast-wobble.",
    ];

    public static TheoryData<string> Version2 => ["v2/common-phase.", "v2/drift.", "v2/nr.", "v2/own-modes."];

    public static TheoryData<string> Messages =>
        ["paper", "table", "clarke", "custom", "slots", "silent-tail", "fast-wobble"];

    [Theory]
    [MemberData(nameof(Prefixes))]
    [MemberData(nameof(Version2))]
    public void A_stored_scenario_opens_whole(string prefix)
    {
        var written = JsonElement.Parse(ScenarioJson.Write(ScenarioOf(Text(prefix + "scenario.json"))).Right());
        var stored = Json(prefix + "plan.json").GetProperty("scenario");
        Assert.True(JsonElement.DeepEquals(stored, written), written.ToString());
    }

    [Theory]
    [MemberData(nameof(Prefixes))]
    [MemberData(nameof(Version2))]
    public void A_stored_plan_opens_bit_for_bit_and_is_proved(string prefix)
    {
        var json = Json(prefix + "plan.json");
        var plan = PlanJson.Read(Text(prefix + "plan.json")).Right();
        Assert.Equal(ScenarioOf(Text(prefix + "scenario.json")), plan.Scenario);
        Assert.Equal(Steps(json), plan.Steps);
        Assert.Equal(json.Number("average_rate"), plan.AverageRate);
        Assert.Equal(json.Number("frame_s"), plan.FrameS);
        Assert.Equal(json.GetProperty("power").Number("stepped_mean_dbm"), plan.SteppedMeanDbm);
        Assert.Equal(Verdict.Proved, Checker.Check(plan).Right().Verdict);
    }

    [Theory]
    [MemberData(nameof(Prefixes))]
    public void A_stored_scenario_plans_the_same_within_the_accuracy(string prefix) =>
        ReferencePlanTests.Matches(Json(prefix + "plan.json"), PlanOf(Text(prefix + "scenario.json")));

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
    public void A_stored_coded_message_decodes_to_its_plan(string prefix)
    {
        var json = Json(prefix + "plan.json");
        var plan = PlanJson.Read(Text(prefix + "plan.json")).Right();
        var decoded = FeedbackMessage.Decode(Bytes(prefix + "bin")).Right().ToDocument(plan.Scenario);
        Assert.Equal(Steps(json), decoded.Steps);
        Assert.Equal(json.Rows("steps").Select(step => (int)step.Number("mode")), decoded.StepModes);
        Assert.Equal(Bytes(prefix + "bin"), FeedbackMessage.Encode(plan).Right());
    }

    private static ValueList<PlanStep> Steps(JsonElement document) =>
    [
        .. from step in document.Rows("steps")
           let rate = (int)step.Number("rate")
           select new PlanStep(step.Number("start_s"), step.Number("end_s"), rate, step.Number("power_dbm")),
    ];

    private static byte[] Bytes(string name) => File.ReadAllBytes(Repository.PathOf("tests/fixtures/" + name));

    private static string Text(string name) => File.ReadAllText(Repository.PathOf("tests/fixtures/" + name));

    private static JsonElement Json(string name) => JsonElement.Parse(Text(name));
}
