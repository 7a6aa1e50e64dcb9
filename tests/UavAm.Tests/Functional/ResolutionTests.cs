using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>Links at which doubles run out: cliffs in a table, and far more power than any rate can use.</summary>
public class ResolutionTests
{
    [Theory]
    [InlineData("[[0, 1], [1, 1], [2, 0]]", 74, 0.03)]
    [InlineData("[[0, 1], [1, 1], [1.00001, 0]]", 90, 0.005)]
    [InlineData("[[0, 1], [1, 1], [1.0000000000000002, 0], [1.0000000000000004, 1], [3, 1]]", 30, 1)]
    [Slow]
    public void A_plan_on_a_steep_table_is_proved(string table, double snrDb, double h) =>
        BothPlannersAreProved(ScenarioOf(
            $$"""{"acf": "table", "acf_table": {{table}}, "snr_db": {{snrDb}}, "channel": [[{{h}}, 0]]}"""));

    [SeededProperty(40)]
    public void A_plan_at_any_cliff_is_proved(
        Share edge, Share width, Share gain, Share snr, bool hasSlots, bool endsThere)
    {
        var edgeMs = (1 + edge.Under(199)) / 10.0;
        var widthMs = edgeMs * width.PowerOfTen(0, -15);
        var gainDb = gain.Between(0, -100);
        var settings = new ScenarioSettings
        {
            Acf = AcfKind.Table,
            AcfTable = [new(0, 1), new(edgeMs, 1), new(edgeMs + widthMs, 0)],
            Channel = [Math.Pow(10, gainDb / 20)],
            SnrDb = snr.Between(12, 42) - gainDb,
            Rates = [1, 2, 4, 6],
            SlotUs = hasSlots ? 10 : null,
            MaxFrameMs = endsThere ? 1 + edgeMs : 1000,
        };
        BothPlannersAreProved(Scenario.Create(settings).Right());
    }

    [Theory]
    [InlineData("""{"snr_db": 200, "power_step_db": 0.1}""")]
    [InlineData("""{"snr_db": 150, "power_step_db": 0.1, "rates": [4, 6]}""")]
    [InlineData("""{"snr_db": 200, "power_step_db": 0.01, "rates": [1], "bep_threshold": 0.1}""")]
    [InlineData("""{"snr_db": 180, "power_step_db": 0.05, "rates": [3], "bep_threshold": 1e-15}""")]
    [InlineData("""{"snr_db": 200, "power_step_db": 0.1, "rates": [2], "channel": [[1000, 0]]}""")]
    [InlineData("""{"snr_db": 200, "power_step_db": 0.1, "rates": [2, 4], "estimation_error": 0.01}""")]
    [Slow]
    public void With_power_to_spare_the_staircase_lies_half_a_step_above_the_continuous_policy(string json)
    {
        var plan = PlanOf(json);
        var halfStepDb = plan.Scenario.Settings.PowerStepDb / 2;
        Assert.InRange(plan.Power.SteppedDbm - plan.Power.ContinuousDbm, 0.7 * halfStepDb, 1.3 * halfStepDb);

        var planner = PreparedPlanner.Prepare(plan.Scenario).Right();
        var frame = planner.PlanInto(plan.Scenario.Settings.Channel.Span, []);
        Assert.Equal(plan.Power.SteppedDbm, frame.SteppedMeanDbm, tolerance: 0.005);
        Assert.True(Checker.Prove(plan).Right().Report.Gap < 1e-4);
    }

    [Fact]
    public void Power_that_is_of_no_use_is_not_sent()
    {
        // BPSK under C = 1 − t/T needs γ = z²/(gC² − z²(1 − C²)), with z = erfc⁻¹(2β); mpmath gives z².
        const double Z2 = 9.094646742043831;
        var plan = PlanOf("""
            {"rates": [1], "snr_db": 200, "channel": [[1, 0]], "acf": "table", "acf_table": [[0, 1], [9, 0]]}
            """);
        var lastC = Math.Sqrt(Z2 / (1 + Z2));
        Close(0.009 * (1 - lastC), plan.TransmitTimeS, 1e-8);

        // The noise is worth 1e-8 of the bound where a = (ln β)² × 1e8.
        var usefulDb = Decibels.FromRatio(Math.Pow(Math.Log(1e-5) / lastC, 2) * 1e8);
        Assert.InRange(200 - 35 + plan.Steps[^1].PowerDbm, usefulDb, usefulDb + 1);
    }

    private static void BothPlannersAreProved(Scenario scenario)
    {
        var prepared = PreparedPlanner.Prepare(scenario).Right().Plan(scenario.Settings.Channel.Span);
        Assert.All([Planner.Plan(scenario), prepared], plan => plan.Bind(Checker.Prove).Right());
    }
}
