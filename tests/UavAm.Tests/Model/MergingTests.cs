namespace UavAm.Tests;

/// <summary>A drone's fit, a radio's file and the air make one link, or an error.</summary>
public sealed class MergingTests : IDisposable
{
    private const string Table = "[[0, 0], [100, 20]]";

    private readonly Sandbox uavam = new();

    public MergingTests()
    {
        uavam.Write("fit.json", uavam.Run("fit tests/inputs/brought/plain.csv").Succeeds().Out);
        uavam.Write("radio.json", """{"ageing": "pilot-tracked", "bursts_per_slot": 14, "modes": "nr-qam64"}""");
        uavam.Write("paper.json", uavam.Run("scenario").Succeeds().Out);
    }

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void A_fit_and_a_radio_combine_in_either_order()
    {
        var link = uavam.Run("scenario @fit.json @radio.json").Succeeds();

        Assert.Equal(link.Out, uavam.Run("scenario @radio.json @fit.json").Succeeds().Out);
        Assert.Equal(("pilot-tracked", "drift"), (link.Json.Text("ageing"), link.Json.Text("acf")));
    }

    [Theory]
    [InlineData("@fit.json")]
    [InlineData("@paper.json @fit.json")]
    public void A_fit_with_no_receiver_is_for_a_common_phase(string files) =>
        Assert.Equal("common-phase", uavam.Run($"scenario {files}").Succeeds().Json.Text("ageing"));

    [Theory]
    [InlineData($$"""{"acf": "drift", "drift_table": {{Table}}}""", """{"acf": "wobble"}""")]
    [InlineData($$"""{"ageing": "common-phase", "acf": "drift", "drift_table": {{Table}}}""", """{"doppler_hz": 5}""")]
    [InlineData($$"""{"drift_table": {{Table}}}""", """{"drift_table": [[0, 0], [100, 2]], "slot_us": 125}""")]
    public void A_file_that_would_replace_a_fit_is_told_the_order(string fit, string later)
    {
        var draft = ScenarioDraft.Defaults.WithJson(fit, "a").WithJson("{}", "between").WithJson(later, "b");

        Assert.Contains("b is given after the fit a, whose drift it would replace", draft.Validate().Left().Message);
        Assert.Contains("in the order b a", draft.Validate().Left().Message);
    }

    [Fact]
    public void Every_command_keeps_a_fit_but_a_flag_or_the_same_drift_may_follow_it()
    {
        uavam.Write("plan.json", uavam.Run("plan --format json").Out);
        uavam.Write("same.json", uavam.Run("scenario @fit.json").Out);

        uavam.Run("plan @fit.json @paper.json").Fails(2, "would replace");
        uavam.Run("check @plan.json --scenario @fit.json --scenario @plan.json").Fails(2, "would replace");
        uavam.Run("plan @fit.json @same.json").Succeeds();
        uavam.Run("scenario @fit.json --acf wobble").Succeeds();
    }

    /// <summary>TR 38.901, Table 7.6.1-1.</summary>
    [Theory]
    [InlineData(28, 0)]
    [InlineData(52, 0)]
    [InlineData(52.5, 0.5)]
    [InlineData(60, 15)]
    [InlineData(62.25, 13.35)]
    [InlineData(67.5, 0.5)]
    [InlineData(68, 0)]
    [InlineData(73, 0)]
    public void The_air_takes_what_its_oxygen_does(double carrierGhz, double lossDbPerKm)
    {
        var direct = Scenario.Create(new() { CarrierGhz = carrierGhz, HeightM = 600, DistanceM = 800 }).Right();
        var stored = uavam.Run($"scenario @paper.json --carrier-ghz {carrierGhz}").Succeeds().Json;

        Assert.Equal(lossDbPerKm, LinkBudget.Of(direct).Right().AirLossDb, 1e-12);
        Assert.Equal(lossDbPerKm, stored.Number("air_loss_db_per_km"), 1e-12);
    }

    [Fact]
    public void A_loss_that_is_given_stays_and_is_written()
    {
        var link = uavam.Run("scenario - --carrier-ghz 60", """{"air_loss_db_per_km": 0}""").Succeeds();

        Assert.Equal(0, ScenarioOf($"{ScenarioOf(link.Out)}").Settings.AirLossDbPerKm);
        Assert.Empty(uavam.Run("scenario --carrier-ghz 60 --snr-db 20").Succeeds().Error);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_stored_plans_scenario_keeps_its_meaning_when_it_is_taken_out(int format)
    {
        var link = """{"carrier_ghz": 60, "modes": "nr-qam64"}""";
        var step = """{"start_s": 0, "end_s": 1e-3, "rate": 2, "power_dbm": 35, "mode": 0}""";
        var stored = $$"""{"format": "uavam-plan/{{format}}", "scenario": {{link}}, "steps": [{{step}}]}""";
        var shown = uavam.Run("show - --format json", stored).Succeeds().Json.GetProperty("scenario");

        Assert.Equal(0, shown.Number("air_loss_db_per_km"));
        Assert.Equal(format < 3 ? "independent" : "common-phase", shown.Text("ageing"));
        Assert.Equal(PlanJson.Read(stored).Right().Scenario, ScenarioOf($"{shown}"));
    }

    [Theory]
    [InlineData("plan tests/inputs/brought/plain.csv", "not a scenario", "uavam fit")]
    [InlineData("plan tests/inputs/brought/ardupilot.bin", "not a scenario", "uavam fit")]
    [InlineData("check tests/inputs/brought/plain.csv", "line 1", "malformed")]
    public void A_log_in_place_of_JSON_gets_a_short_answer(string line, params string[] mentions)
    {
        var outcome = uavam.Run(line);

        outcome.Fails(2, mentions);
        Assert.InRange(outcome.Error.Length, 1, 400);
    }

    [Theory]
    [InlineData("two-acfs", "doppler_hz")]
    [InlineData("past-bandwidth", "symbol_rate_mhz")]
    public void A_stored_contradiction_is_printed_so_that_it_can_be_mended(string name, string key)
    {
        var printed = uavam.Run($"scenario tests/fixtures/v2/{name}.scenario.json").Succeeds();

        Assert.Contains("warning: no plan can be made from this", printed.Error);
        Assert.NotEqual("null", printed.Json.GetProperty(key).GetRawText());
        uavam.Run("plan -", printed.Out).Fails(2, key);
        uavam.Run("scenario --symbol-rate-mhz 200").Fails(2, "symbol_rate_mhz");
    }
}
