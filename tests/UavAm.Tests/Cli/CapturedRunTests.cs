using System.Text;
using System.Text.Json;
using UavAm.Cli;

namespace UavAm.Tests;

/// <summary>The command as the C interface runs it, and the two commands that a library's user needs.</summary>
public sealed class CapturedRunTests : IDisposable
{
    private const string Log = "tests/../docs/examples/synthetic-hover.ulg --from-s 296 --to-s 312";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void Inputs_in_memory_are_read_as_files_are_and_the_cause_is_kept_apart()
    {
        Dictionary<string, byte[]> inputs = new()
        {
            ["<link>"] = """{"rates": [2], "snr_db": -9}"""u8.ToArray(),
            ["<h>"] = "1 1"u8.ToArray(),
        };
        var weak = CapturedRun.Of(["plan", "<link>", "--channel", "<h>"], inputs, default);
        var strong = CapturedRun.Of(["plan", "<link>", "--channel", "<h>", "--snr-db", "20"], inputs, default);

        Assert.Equal(3, weak.Code);
        Assert.StartsWith("uavam: read <h>", weak.Messages);
        Assert.EndsWith($"\nuavam: {weak.Cause}\n", weak.Messages);
        Assert.Equal((0, string.Empty), (strong.Code, strong.Cause));
        Assert.Equal(
            uavam.Run("plan --rates 2 --snr-db 20 --channel -", "1 1").Out, Encoding.UTF8.GetString(strong.Output));
    }

    [Theory]
    [InlineData("check tests/fixtures/v1/plan.json")]
    [InlineData("check tests/fixtures/v1/plan.json --snr-db 30")]
    [InlineData("check tests/fixtures/v1/message.bin --snr-db 30")]
    [InlineData($"fit {Log}")]
    [InlineData($"replay tests/fixtures/v1/plan.json --log {Log}")]
    [InlineData($"fly --modes nr-qam64 --slot-us 125 --format csv --log {Log}")]
    [InlineData("batch --rayleigh 9")]
    [InlineData("plan --plot @frame.svg")]
    public void An_abandoned_run_does_no_long_work_and_writes_no_file(string call)
    {
        var arguments = uavam.ArgumentsOf(call);
        Assert.Throws<OperationCanceledException>(() => CapturedRun.Of(arguments, [], new(canceled: true)));
        Assert.Empty(uavam.Files);
    }

    [Fact]
    public void An_abandoned_simulation_stops() => Assert.Contains(
        "stopped by: interrupted",
        Encoding.UTF8.GetString(
            CapturedRun.Of(["ber", "--bits=2", "--snr-db=0", "--simulate=1e15"], [], new(canceled: true)).Output));

    [Fact]
    public void A_merged_scenario_is_that_of_its_plan()
    {
        const string Link = "tests/../docs/examples/nr-drone.json --distance-m 700";
        var merged = uavam.Run($"scenario {Link}").Succeeds();
        Assert.Equal(700, merged.Json.Number("distance_m"));
        Assert.Equal(uavam.Run($"plan {Link} --format json").Out, uavam.Run("plan - --format json", merged.Out).Out);
        uavam.Run("scenario --outage 0.1").Fails(2, "--outage is without effect");
    }

    [Fact]
    public void A_stored_plan_shows_its_headline_and_its_steps_whatever_it_states()
    {
        const string Link = "plan --modes nr-qam64 --ageing pilot-tracked";
        var stored = uavam.Run($"{Link} --format json").Out;
        const string Bare = """{"scenario": {}, "steps": [{"start_s": 0, "end_s": 1e-3, "rate": 2, "power_dbm": 9}]}""";

        Assert.Equal(uavam.Run(Link).Out.Split('\n')[..3], uavam.Run("show -", stored).Out.Split('\n')[..3]);
        Assert.Equal(uavam.Run($"{Link} --format csv").Out, uavam.Run("show - --format csv", stored).Out);
        Assert.Matches(@"^[\d.]+ bit/symbol on average, in a frame", uavam.Run("show tests/fixtures/v1/plan.json").Out);
        Assert.Matches(@"^The plan is for antennas(.|\n)+ 1.0000 +2 +9.00", uavam.Run("show -", Bare).Succeeds().Out);
        var tidy = uavam.Run("show - --format json", $"// mine\n{stored}").Json;
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(stored), tidy));
        uavam.Run("show -", "{}").Fails(2, "steps");
    }
}
