using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>What the checker says of a coded plan's figures and modes, and when it gives no gap.</summary>
public class CodedClaimTests
{
    private const string Link =
        """
        {"ageing": "independent", "min_power_dbm": 31, "power_step_db": 0.1, "estimation_error": 0.01, "modes": [
          {"bits": 2, "code_rate": 0.02, "min_sinr_db": 3, "mode": 40},
          {"bits": 4, "code_rate": 0.5, "min_sinr_db": 9}]}
        """;

    private static readonly PlanDocument Planned = PlanOf(Link.Replace("0.1,", "2,")).Document;

    [Theory]
    [InlineData("average_rate")]
    [InlineData("snr_db")]
    [InlineData("channel_gain")]
    [InlineData("throughput_mbps")]
    [InlineData("drawn_w")]
    [InlineData("energy_nj_per_bit")]
    public void A_figure_that_is_a_millionth_off_is_named(string key) => Assert.StartsWith(
        $"{key} is ", Single(Planned with { Figures = [new(key, Planned.Claim(key)!.Value * (1 + 1e-6))] }));

    [Theory]
    [InlineData(4, 0.02, true)]
    [InlineData(2, 0.02 * (1 + 1e-7), true)]
    [InlineData(2, 0.02 * (1 + 1e-9), false)]
    public void A_mode_must_have_its_own_rate_and_code_rate(int rate, double codeRate, bool isWrong)
    {
        var settings = Planned.Scenario.Settings;
        var ofStep = StepValidation.Broken(
            new(Planned.Scenario, [new(0, 1e-3, rate, 35, 40, codeRate)]), new(settings), new(settings));
        var thresholds = Planned.Thresholds!.Value;
        var first = thresholds[0] with { Rate = rate, CodeRate = codeRate };
        var edited = Planned with { Thresholds = [first, thresholds[1]] };

        Assert.Equal(isWrong ? 1 : 0, ofStep.Count());
        Assert.Equal(
            isWrong ? ["thresholds[0].mode is 40, but that MCS has another rate or code rate."] : [],
            Checker.Check(edited, Budget.Usual).Findings.Select(finding => finding.Message));
    }

    [Theory]
    [InlineData(35.1, 1)]
    [InlineData(30.9, 1)]
    [InlineData(31 - 1e-10, 0)]
    [InlineData(31 - 5e-10, 1)]
    public void A_power_must_lie_in_its_range(double powerDbm, int faults)
    {
        var scenario = ScenarioOf(Link);
        var plan = new PlanDocument(scenario, [new(0, 1e-3, 4, powerDbm, 1)]);
        Assert.Equal(faults, StepValidation.Broken(plan, new(scenario.Settings), new(scenario.Settings)).Count());
    }

    [Fact]
    public void The_modes_are_those_of_the_table_or_the_rates_up_to_twelve()
    {
        Assert.Equal([40, 1], new Alphabet(Planned.Scenario.Settings).Allowed);
        Assert.Equal(Enumerable.Range(1, 12), new Alphabet(new()).Allowed);
    }

    [Fact]
    public void Where_the_search_for_the_best_plan_is_cut_short_there_is_no_gap()
    {
        var thrifty = ScenarioOf("""{"objective": "bits-per-joule", "rates": [2], "power_step_db": 3}""");
        var step = new PlanStep(0, 1e-4, 2, 35);
        var opaque = Scenario.Create(new() { CustomAcf = new(_ => 1, []) }).Right();
        var hurried = Checker.Check(new(thrifty, [step]), terms: 200);

        Assert.Equal((Verdict.Proved, null), (hurried.Verdict, hurried.Gap));
        Assert.NotNull(Checker.Check(new(thrifty, [step]), Budget.Usual).Gap);
        Assert.Null(Checker.Check(new(opaque, [step])).Right().Gap);
    }

    /// <summary>Each hundred safe steps give the search one more budget. Steps that overlap do not.</summary>
    [Fact]
    public void Only_a_safe_plans_steps_earn_the_search_more_time()
    {
        var scenario = ScenarioOf("""{"rates": [2, 4, 6]}""");
        PlanStep[] steps = [.. Enumerable.Range(0, 3000).Select(i => new PlanStep(i / 1e7, (i + 1) / 1e7, 2, 35))];
        var whole = Checker.Check(new(scenario, [steps[0]]), Budget.Usual).RateCeiling;

        Assert.Equal(whole, Checker.Check(new(scenario, [.. steps]), terms: 100).RateCeiling);
        Assert.NotEqual(whole, Checker.Check(new(scenario, [steps[0]]), terms: 100).RateCeiling);
        Assert.NotEqual(whole, Checker.Check(new(scenario, [.. steps, steps[0]]), terms: 100).RateCeiling);
    }

    [Fact]
    public void Each_threshold_has_a_budget_of_its_own()
    {
        var plan = PlanOf("""{"modulation": "psk", "rates": [1, 2, 3]}""").Document;
        var settings = plan.Scenario.Settings;
        var spentBefore = new Budget(100_000);
        spentBefore.Allows(200_000);
        var evidence = new Evidence(settings, new(settings), Certify.AgeingModel.Of(settings), spentBefore);
        var doubts = new ThresholdClaims(new(settings), evidence).Doubts(plan).Select(doubt => doubt.Message);
        Assert.DoesNotContain(doubts, message => message.StartsWith("thresholds[", StringComparison.Ordinal));
    }

    /// <summary>With no error in the estimate, an outage leaps from 0 to 1 where the SNR meets the mode's.</summary>
    [Theory]
    [InlineData(5e-9, true)]
    [InlineData(1e-7, false)]
    public void A_mode_within_a_hundred_millionth_of_a_decibel_is_nearly_spent(double spareDb, bool isSpent)
    {
        var link = Flights.Link with { Ageing = Ageing.Independent, Channel = [1], SnrDb = 10 + spareDb };
        var outage = new Certify.FadingOutage(link with { Outage = 0.01 }, new(link), new(Budget.Usual));
        Assert.Equal(isSpent, outage.IsNearlySpent(mode: 1, staleness: 0));
    }

    [Fact]
    public void An_unsafe_plan_does_not_give_the_search_for_the_floor_its_start()
    {
        var scenario = ScenarioOf("""{"objective": "bits-per-joule", "rates": [2], "circuit_power_w": 0.5}""");
        var floorNj = PlanOf($"{scenario}").Energy.EnergyNjPerBit;

        // This step takes far less energy than any safe plan, so a search from it would prove too low a floor.
        var greedy = Checker.Check(new(scenario, [new(0, 0.9, 12, -30)])).Right();
        Close(floorNj, greedy.EnergyFloorNjPerBit!.Value, 1e-6);
    }

    [Fact]
    public void A_cancelled_check_ends_at_once()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Checker.Check(Planned, cancelled));
        Assert.Throws<OperationCanceledException>(() => Checker.CheckAgainst(Planned, Planned.Scenario, cancelled));
    }

    private static string Single(PlanDocument plan) => Assert.Single(Checker.Check(plan).Right().Findings).Message;
}
