using System.Text.Json;

namespace UavAm.Tests;

public sealed class RadioCommandTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public Task The_worked_example() =>
        Snapshots.Match(
            "plan-real-radio",
            uavam.Run("plan -", File.ReadAllText(Repository.PathOf("docs/examples/real-radio.json"))).Succeeds().Out);

    [Fact]
    public Task Cross_32_QAM() =>
        Snapshots.Match(
            "constellation-cross-32",
            uavam.Run("constellation --modulation cross-qam --bits 5 --plot @cross.svg").Succeeds().Out);

    [Fact]
    public void Points_are_printed_in_label_order()
    {
        var points = uavam.Run("constellation --modulation psk --bits 2 --format json").Json.Rows("points");
        Assert.Equal([[1, 0], [0, 1], [0, -1], [-1, 0]], points.Select(point => point.Deserialize<double[]>()));
    }

    [Fact]
    public void A_plan_goes_through_a_message()
    {
        var plan = uavam.Run("plan --slot-us 125 --format json");
        uavam.Run("feedback encode - --out @plan.bin", plan.Out).Succeeds();
        Assert.Equal(
            uavam.Run("plan --slot-us 125 --format csv").Out,
            uavam.Run("feedback decode @plan.bin --format csv").Out);
        Assert.Equal(
            plan.Json.Rows("steps").Count(),
            uavam.Run("feedback decode @plan.bin --format json").Json.Rows("steps").Count());
        uavam.Write("cut.bin", File.ReadAllBytes(uavam.PathOf("plan.bin"))[..^1]);
        uavam.Run("feedback decode @cut.bin").Fails(2, "cut short");
    }

    [Theory]
    [InlineData("constellation --bits 13", 2, "--bits is \"13\"")]
    [InlineData("constellation", 2, "--bits")]
    [InlineData("plan --feedback-delay-ms 60", 3, "feedback_delay_ms leaves nothing")]
    [InlineData("plan --acf wobble --doppler-hz 20", 2, "--doppler-hz is without effect")]
    [InlineData("feedback", 2, "--help")]
    public void A_mistake_gets_a_message(string commandLine, int code, string mention) =>
        uavam.Run(commandLine).Fails(code, mention);
}
