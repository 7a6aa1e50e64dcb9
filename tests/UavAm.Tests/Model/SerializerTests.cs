using System.Text.Json;
using System.Text.Json.Nodes;
using UavAm.Certify;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>The records in System.Text.Json, as part of a user's own documents.</summary>
public class SerializerTests
{
    private static readonly JsonSerializerOptions[] Options =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower },
    ];

    [Fact]
    public void Settings_survive_both_ways_even_if_they_are_not_valid()
    {
        Assert.All(Generators.Settings().Seeded().Take(40), Survives);
        Survives(
            new ScenarioSettings
            {
                HeightM = -1,
                Rates = [],
                Channel = [],
            });
        Survives(new ScenarioSettings { Constellations = [Constellations.Of(Modulation.CrossQam, 5).Right()] });
    }

    [Fact]
    public void A_plan_survives_both_ways() => Assert.All(Generators.Plans().Seeded().Take(10), Survives);

    [Fact]
    public void A_missing_key_has_its_default() =>
        Assert.Equal(new() { SnrDb = 3 }, JsonSerializer.Deserialize<ScenarioSettings>("""{"SnrDb": 3}"""));

    [Theory]
    [InlineData("Scenario.Settings.HeightM", "-1", "height_m is -1")]
    [InlineData("Scenario.Settings.Channel", """[{"Real": 1}]""", "imaginary is missing")]
    [InlineData("Scenario.Settings.Rates", "3", "must be an array")]
    [InlineData("Scenario.Settings.Constellations", "[null]", "is null")]
    [InlineData("Scenario.Settings.Constellations", """[{"Points": []}]""", "0 points")]
    [InlineData("Scenario.Settings", "null", "settings is missing")]
    [InlineData("Scenario", "null", "a plan is incomplete")]
    [InlineData("Steps", "[]", "a plan is incomplete")]
    [InlineData("Thresholds", "[]", "a plan is incomplete")]
    [InlineData("FrameS", "1e300", "frame_s is 1E+300")]
    public void Nothing_is_read_that_no_factory_would_make(string path, string json, string mention)
    {
        var error = Assert.Throws<JsonException>(() => Edited(path, json));
        Assert.Contains(mention, error.Message);
    }

    [Fact]
    public void A_shape_must_be_that_of_the_points()
    {
        var json = JsonSerializer.SerializeToNode(Constellations.Of(Modulation.Psk, 4).Right())!;
        json["Shape"] = (int)ConstellationShape.Rectangle;
        Assert.Contains(
            "shape is Rectangle",
            Assert.Throws<JsonException>(() => json.Deserialize<Constellation>()).Message);
    }

    [Fact]
    public void A_plan_that_was_read_is_not_taken_on_trust() =>
        Assert.StartsWith("snr_db is 99", Checker.Prove(Edited("SnrDb", "99")).Left().Message);

    private static void Survives<T>(T value) =>
        Assert.All(Options, options =>
            Assert.Equal(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options)));

    private static Plan Edited(string path, string json)
    {
        var plan = JsonSerializer.SerializeToNode(PlanOf("{}"))!;
        var keys = path.Split('.');
        keys[..^1].Aggregate(plan, (node, key) => node[key]!)[keys[^1]] = JsonNode.Parse(json);
        return plan.Deserialize<Plan>()!;
    }
}
