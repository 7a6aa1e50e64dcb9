using System.Globalization;

namespace UavAm.Tests;

public class ScenarioTests
{
    [Fact]
    public void Every_bad_field_is_reported_at_once()
    {
        var result = ScenarioJson.Read(
            """
            {"modulation": "fsk", "colour": 1, "bep_threshold": 0.5, "height_m": -1, "min_power_dbm": 40,
             "rates": [0]}
            """);
        Assert.Equal(
            ["modulation", "a key", "rates", "bep_threshold", "height_m", "min_power_dbm"],
            result.BadFields());
        Assert.Contains("bep_threshold is 0.5; it must be a number from 1e-15 to 0.1.", result.Left().Message);
    }

    [Theory]
    [InlineData("""{"max_power_db": 30}""", "the nearest is max_power_dbm")]
    [InlineData("""{"snr": 30}""", "the nearest is snr_db")]
    [InlineData("""{"hieght_m": 30}""", "the nearest is height_m")]
    [InlineData("""{"snr_db": 1, "SNR-dB": 2}""", "duplicate key is \"snr_db\"")]
    [InlineData("""{"snr_db": 1e999}""", "snr_db is Infinity")]
    [InlineData("""{"snr_db": "1,5"}""", "snr_db is \"1,5\"")]
    [InlineData("""{"height_m": null}""", "height_m is \"null\"")]
    [InlineData("""{"height_m": 0, "distance_m": 0}""", "height_m is 0")]
    [InlineData("""{"max_frame_ms": 1}""", "above estimation_ms")]
    [InlineData("""{"wobble_hz": 1e5, "max_frame_ms": 1e4}""", "cycles")]
    [InlineData("""{"rates": [2, 2]}""", "distinct")]
    [InlineData("""{"rates": [2.5]}""", "whole")]
    [InlineData("""{"rates": []}""", "rates is")]
    [InlineData("""{"channel": []}""", "0 antennas")]
    [InlineData("""{"channel": [[0, 0]]}""", "‖h‖² is 0")]
    [InlineData("""{"channel": [[1, 0], [1]]}""", "channel is")]
    [InlineData("""{"channel": [[1, 0], ["NaN", 0]]}""", "channel[1]")]
    [InlineData("""{"acf": "clarke"}""", "doppler_hz is missing")]
    [InlineData("""{"acf": "table"}""", "acf_table is missing")]
    [InlineData("""{"acf": "custom"}""", "acf is custom")]
    [InlineData("""{"acf_table": [[1, 1], [2, 0]]}""", "row 1: age_ms is 1")]
    [InlineData("""{"acf_table": [[0, 1], [2, 0], [2, 1.1]]}""", "row 3: correlation is 1.1")]
    [InlineData("""{"modulation": "custom"}""", "constellations is")]
    [InlineData("""{"snr_db": "\ud800"}""", "Unicode")]
    [InlineData("{\n\"snr_db\" 3}", "line 2")]
    [InlineData("\uFEFF{/* µ→😀 */ x}", "line 1, column 12,")]
    [InlineData("{\"µ\": 1,\r\n\"µµµ\" 3}", "line 2, column 7,")]
    [InlineData("[1]", "a JSON object")]
    [InlineData("", "JSON")]
    public void A_bad_scenario_says_what_is_wrong(string json, string mention) =>
        Assert.Contains(mention, Assert.IsType<InvalidInput>(ScenarioJson.Read(json).Left()).Message);

    [Fact]
    public void Two_equal_points_are_named_with_no_second_error() =>
        Assert.Equal(
            "constellations[1] is [1, 0] at both labels 0 and 2; it must be of distinct points.",
            ScenarioJson
                .Read("""{"modulation": "custom", "constellations": [[[0,0],[1,0]], [[1,0],[2,0],[1,-0],[3,0]]]}""")
                .Left()
                .Message);

    [Fact]
    public void A_value_that_is_neither_left_nor_right_is_not_passed_over() =>
        Assert.Equal(["the input"], ScenarioDraft.Defaults.With<int>(default, (s, _) => s).Validate().BadFields());

    [Theory]
    [InlineData("speech", 1e-3)]
    [InlineData("Video", 1e-5)]
    [InlineData("data", 1e-6)]
    public void A_threshold_can_be_named(string name, double value) =>
        Assert.Equal(value, ScenarioOf($$"""{"bep_threshold": "{{name}}"}""").Settings.BepThreshold);

    [SeededProperty]
    public void A_scenario_survives_JSON(Link link) => Assert.Equal(link.Scenario, ScenarioOf(link.ToString()));

    [Fact]
    public void Nothing_depends_on_the_culture()
    {
        var usual = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.NumberFormat.NumberGroupSeparator = ".";
        odd.NumberFormat.NegativeSign = "~";
        var expected = Texts();
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Texts());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }

        static string[] Texts() =>
            [
                PlanJson.Write(PlanOf("""{"snr_db": "20.5"}""")).Right(),
                TryPlan(new() { HeightM = -0.5 }).Left().Message,
                TryPlan(new() { SnrDb = -9.5 }).Left().Message,
            ];
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(-0.1)]
    [InlineData(double.NaN)]
    public void A_correlation_out_of_range_is_an_error(double value)
    {
        Assert.Equal(
            $"correlation is {value}; it must be a number from 0 to 1.",
            Correlation.Create(value).Left().Message);
        Close(0.64, Correlation.Create(0.6).Right().Loss, 1e-15);
    }

    [Fact]
    public void Default_values_are_usable()
    {
        Assert.Equal(1, default(Correlation).Value);
        Assert.Empty(default(ValueList<int>));
        Assert.Equal(
            ["rates", "channel"],
            Scenario.Create(new() { Rates = default, Channel = default }).BadFields());
    }
}
