using System.Text.Json;

namespace UavAm.Tests;

/// <summary>The ACF and the ageing follow the data, in one source and over several.</summary>
public sealed class DefaultTests : IDisposable
{
    private const string Drift = "\"drift_table\": [[0, 0], [10, 0.6]]";
    private const string Radio = $"{Drift}, \"height_m\": 50";
    private const string Table = "\"acf_table\": [[0, 1], [10, 0.9]]";
    private const string Doppler = "\"doppler_hz\": 5";
    private const string Modes = "\"modes\": \"nr-qam64\"";
    private const string Papers = "\"ageing\": \"independent\"";
    private const string Turning = "\"ageing\": \"common-phase\"";
    private const string Wobble = "\"acf\": \"wobble\"";

    private static readonly ValueList<DriftRow> Rows = [new(0, 0), new(10, 0.6)];

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData(AcfKind.Wobble, Ageing.Independent, "")]
    [InlineData(AcfKind.Drift, Ageing.CommonPhase, Drift)]
    [InlineData(AcfKind.Table, Ageing.Independent, Table)]
    [InlineData(AcfKind.Clarke, Ageing.Independent, Doppler)]
    [InlineData(AcfKind.Wobble, Ageing.CommonPhase, Modes)]
    [InlineData(AcfKind.Clarke, Ageing.Independent, $"{Modes}, {Doppler}")]
    [InlineData(AcfKind.Drift, Ageing.Independent, $"{Papers}, {Drift}")]
    [InlineData(AcfKind.Drift, Ageing.Independent, $"{Drift}, {Papers}")]
    [InlineData(AcfKind.Wobble, Ageing.Independent, $"{Wobble}, {Drift}, {Doppler}")]
    [InlineData(AcfKind.Drift, Ageing.CommonPhase, $"{Wobble}, {Papers}", Drift)]
    [InlineData(AcfKind.Drift, Ageing.Independent, Papers, $"{Drift}, \"acf\": \"drift\"")]
    [InlineData(AcfKind.Wobble, Ageing.Independent, Papers, Modes)]
    [InlineData(AcfKind.Clarke, Ageing.Independent, Radio, Doppler)]
    [InlineData(AcfKind.Drift, Ageing.CommonPhase, Doppler, Drift, "\"snr_db\": 20")]
    [InlineData(AcfKind.Wobble, Ageing.Independent, Radio, Wobble)]
    [InlineData(AcfKind.Wobble, Ageing.CommonPhase, $"{Radio}, {Turning}", Wobble)]
    [InlineData(AcfKind.Wobble, Ageing.Independent, $"{Drift}, {Table}", Wobble)]
    public void Sources_merge_in_order(AcfKind acf, Ageing ageing, params string[] sources)
    {
        var scenario = Merged(sources).Validate().Right();
        Assert.Equal((acf, ageing), (scenario.Settings.Acf, scenario.Settings.Ageing));
        Assert.Equal(scenario, ScenarioOf(ScenarioJson.Write(scenario).Right()));
        Assert.Equal(scenario, ScenarioOf(scenario.ToString()));
    }

    [Fact]
    public void Two_kinds_of_data_need_an_acf_and_a_stated_common_phase_stays()
    {
        Assert.Equal(
            "acf is not given; it must be clarke or drift, to choose between doppler_hz and drift_table.",
            Merged($"{Drift}, {Doppler}", "\"snr_db\": 20").Validate().Left().Message);
        Assert.Contains("when ageing is common-phase", Merged(Turning, Doppler).Validate().Left().Message);
        uavam.Run("plan --doppler-hz 5 --acf-table [[0,1],[9,0.5]]").Fails(2, "doppler_hz and acf_table");
    }

    [Fact]
    public void A_program_gets_the_same_whether_its_settings_are_new_or_a_stored_plans()
    {
        var expected = ScenarioOf($"{{{Drift}, {Turning}, \"acf\": \"drift\"}}");
        var stored = PlanJson.Read(PlanJson.Write(PlanOf("{}")).Right()).Right().Scenario;
        Assert.Equal(expected, Scenario.Create(new() { DriftTable = Rows }).Right());
        Assert.Equal(expected, Scenario.Create(Scenario.Paper.Settings with { DriftTable = Rows }).Right());
        Assert.Equal(expected, Scenario.Create(stored.Settings with { DriftTable = Rows }).Right());
        Assert.Equal(Ageing.CommonPhase, new ScenarioSettings { Modes = [new(2, 0.5, 3)] }.Ageing);
        Assert.Equal(AcfKind.Custom, new ScenarioSettings { CustomAcf = new(_ => 1, []) }.Acf);
        Assert.Equal(AcfKind.Clarke, JsonSerializer.Deserialize<ScenarioSettings>("{\"DopplerHz\": 3}")!.Acf);
    }

    [Fact]
    public void Files_merge_before_the_flags_and_a_drift_refutes_the_papers_plan()
    {
        uavam.Write("drone.json", $"{{{Drift}, \"snr_db\": 10}}");
        uavam.Write("radio.json", "{\"snr_db\": 20, \"rates\": [2], \"power_step_db\": 5}");
        var plan = uavam.Run("plan @drone.json @radio.json --rates 4 --format json").Succeeds();
        var link = plan.Json.GetProperty("scenario");
        Assert.Equal("uavam-plan/5", plan.Json.Text("format"));
        string[] keys = ["ageing", "acf", "snr_db", "rates"];
        Assert.Equal(["common-phase", "drift", "20", "[4]"], keys.Select(key => link.Text(key)));
        uavam.Run("feedback encode - --out @plan.bin", plan.Out).Succeeds();
        uavam.Run("check @plan.bin --scenario @drone.json --scenario @radio.json --rates 4").Succeeds();

        var papers = uavam.Run("plan --format json").Out;
        var refuted = uavam.Run("check - --drift-table [[0,0],[10,0.6]]", papers);
        Assert.Equal(1, refuted.Code);
        Assert.Contains("one Gaussian phase", refuted.Out);
    }

    [Fact]
    public void The_symbol_rate_is_at_most_the_bandwidth()
    {
        uavam.Run("plan --symbol-rate-mhz 400").Fails(2, "symbol_rate_mhz is 400", "at most bandwidth_mhz (100)");
        uavam.Run("plan --symbol-rate-mhz 100 --rates 2").Succeeds();
        var thrifty = uavam.Run("plan --objective bits-per-joule --rates 2 --format json").Out;
        uavam.Run("check - --symbol-rate-mhz 400", thrifty).Fails(2, "at most bandwidth_mhz");
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(-0.1)]
    [InlineData(double.NaN)]
    public void What_is_no_correlation_is_never_a_perfect_estimate(double value)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Correlation.FromValue(value));
        Assert.Throws<ArgumentOutOfRangeException>(() => Correlation.FromLoss(value));
        var later = Scenario.Create(new() { CustomAcf = new(ageS => ageS > 0 ? value : 1, []) }).Right();
        Assert.Equal(0, Autocorrelation.Of(later).Right().WorstAt(1e-3).Value);
    }

    [Fact]
    public void A_function_that_starts_above_1_is_refused() =>
        Assert.Equal(["CustomAcf at age 0"], TryPlan(new() { CustomAcf = new(_ => 1.5, []) }).BadFields());

    private static ScenarioDraft Merged(params string[] sources) =>
        sources.Aggregate(ScenarioDraft.Defaults, (draft, keys) => draft.WithJson($"{{{keys}}}"));
}
