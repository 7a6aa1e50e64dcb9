using System.Text.Json;

namespace UavAm.Tests;

/// <summary>The two commands that print what is stored.</summary>
public sealed class ShowCommandTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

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
