namespace UavAm.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Step = """{"start_s": 0, "end_s": 0.001, "rate": 2, "power_dbm": 35}""";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void The_papers_plan_is_proved_in_every_format()
    {
        var plan = uavam.Run("plan --format json").Out;
        Assert.Equal("proved", uavam.Run("check - --format json", plan).Succeeds().Json.Text("verdict"));
        Assert.StartsWith("proved,5.5612", uavam.Run("check - --format csv", plan).Out.Split('\n')[1]);
        Assert.Contains("fade on their own", uavam.Run("check -", plan).Out);
    }

    [Fact]
    public void A_refutation_names_the_step_and_its_witness()
    {
        var outcome = uavam.Run(
            "check - --format json",
            """{"scenario": {}, "steps": [{"start_s": 0, "end_s": 0.002, "rate": 8, "power_dbm": 35}]}""");
        var finding = outcome.Json.Rows("findings").Single();
        Assert.Equal(
            (1, "refuted", "unsafe", 0, 0.002),
            (
                outcome.Code,
                outcome.Json.Text("verdict"),
                finding.Text("kind"),
                finding.Number("step"),
                finding.Number("witness_age_s")));
    }

    [Fact]
    public void An_undecided_plan_exits_with_4() =>
        uavam
            .Run(
                "check -",
                $$"""
                {"scenario": {"channel": [[1, 0]], "wobble_drift_mm": 0, "snr_db": 9.587858346847609},
                 "steps": [{{Step.Replace("\"rate\": 2", "\"rate\": 1")}}]}
                """)
            .Fails(4);

    [Fact]
    public void A_message_is_checked_against_a_scenario()
    {
        uavam.Write("plan.json", uavam.Run("plan --format json").Out);
        uavam.Run("feedback encode @plan.json --out @plan.bin").Succeeds();
        uavam.Run("check @plan.bin --scenario @plan.json").Succeeds();
        uavam.Run("check @plan.bin --scenario -", """{"noise_figure_db": 0.1}""").Fails(1);
        uavam.Run("check @plan.bin").Fails(2, "--scenario");
        uavam.Write("long.bin", [1, .. new byte[16 << 20]]);
        uavam.Run("check @long.bin --scenario @plan.json").Fails(2, "long.bin is too large");
    }

    [Fact]
    public void A_messages_silent_tail_counts_in_its_frame()
    {
        var plan = uavam.Run("plan --transmit-ms 500 --format json");
        uavam.Run("feedback encode - --out @plan.bin", plan.Out).Succeeds();
        var report = uavam.Run("check @plan.bin --scenario - --format json", "{}").Succeeds().Json;
        Assert.Equal(0.228, report.Number("average_rate"), 3);
        Close(plan.Json.Number("average_rate"), report.Number("average_rate"), 1e-4);

        var tooLong = uavam.Run("check @plan.bin --max-frame-ms 100");
        tooLong.Fails(1);
        Assert.Contains("The frame ends at 0.5 s, past the horizon at 0.099 s.", tooLong.Out);
    }

    [Theory]
    [InlineData("--extra-loss-db 0.1", "{}", 1)]
    [InlineData("--antenna-gain-db 3", "{}", 0)]
    [InlineData("--scenario -", """{"modulation": "psk", "distance_m": 90}""", 0)]
    [InlineData("--scenario -", """{"modulation": "psk", "distance_m": 110}""", 1)]
    [InlineData("--scenario - --distance-m 100", """{"modulation": "psk", "distance_m": 110}""", 0)]
    [InlineData("--scenario - --rates 2", """{"modulation": "psk"}""", 1)]
    [InlineData("--scenario @plan.json", "{}", 0)]
    public void A_plan_is_checked_on_a_changed_link_by_its_steps_alone(string flags, string input, int code)
    {
        uavam.Write("plan.json", uavam.Run("plan --modulation psk --format json").Out);
        var outcome = uavam.Run($"check @plan.json {flags} --format json", input);
        outcome.Fails(code);
        Assert.DoesNotContain(outcome.Json.Rows("findings"), finding => finding.Text("kind") == "false_figure");
        Assert.Equal(
            [
                "snr_db",
                "channel_gain",
                "max_rate",
                "transmit_time_s",
                "frame_s",
                "final_rate",
                "average_rate",
                "power.stepped_mean_dbm",
                "throughput_mbps",
                "drawn_w",
                "energy_nj_per_bit",
                "thresholds",
                "power.continuous_mean_dbm",
                "power.continuous_mean_of_dbm",
            ],
            outcome.Json.Rows("not_checked").Select(key => key.ToString()));
    }

    [Fact]
    public void The_report_says_what_it_assumes_and_what_it_passed_over()
    {
        var plan = $$"""{"scenario": {}, "steps": [{{Step}}], "=avarage\u001b_rate": 9}""";
        var text = uavam.Run("check -", plan).Succeeds().Out;
        Assert.Contains("worst correlation so far", text);
        Assert.EndsWith("Not checked: =avarage _rate.\n", text);
        Assert.Contains("worst correlation so far", uavam.Run("check - --format json", plan).Json.Text("assumes"));
        Assert.Contains(",'=avarage", uavam.Run("check - --format csv", plan).Out);
    }

    [Theory]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "thresholds": "banana"}""", "thresholds is \"banana\"")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "thresholds": [{"rate": 1}]}""", "[0].age_s is missing")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "max_rate": 7.5}""", "max_rate is 7.5")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "snr_db": "NaN"}""", "snr_db is NaN")]
    [InlineData("""{"scenario": {}, "steps": []}""", "steps is empty")]
    [InlineData("""{"scenario": {}}""", "steps is missing")]
    [InlineData("""{"scenario": {}, "steps": 3}""", "steps is \"3\"")]
    [InlineData($$"""{"steps": [{{Step}}]}""", "scenario is missing")]
    [InlineData($$"""{"scenario": null, "steps": [{{Step}}]}""", "the scenario is \"null\"")]
    [InlineData($$"""{"scenario": {"height_m": -1}, "steps": [{{Step}}]}""", "in scenario, height_m is -1")]
    [InlineData(
        $$"""{"format": "uavam-plan/6", "scenario": {}, "steps": [{{Step}}]}""",
        "format is \"uavam-plan/6\"")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}, 7]}""", "steps[1] is \"7\"")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "steps": []}""", "duplicate key is \"steps\"")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "average_rate": "high"}""", "average_rate is \"high\"")]
    [InlineData($$"""{"scenario": {}, "steps": [{{Step}}], "power": 3}""", "power is \"3\"")]
    [InlineData(
        """{"scenario": {}, "steps": [{"start_s": 0, "rate": 2, "power_dbm": 35}]}""",
        "steps[0].end_s is missing")]
    [InlineData(
        """{"scenario": {}, "steps": [{"start_s": 0, "end_s": 1e999, "rate": 2, "power_dbm": 35}]}""",
        "steps[0].end_s is Infinity")]
    [InlineData(
        """{"scenario": {}, "steps": [{"start_s": 0, "end_s": 1, "rate": 2.5, "power_dbm": 35}]}""",
        "steps[0].rate is 2.5")]
    [InlineData("{\"scenario\": {},\n\"steps\": [", "line 2")]
    public void A_malformed_document_exits_with_2_and_names_the_place(string json, string mention) =>
        uavam.Run("check -", json).Fails(2, mention);
}
