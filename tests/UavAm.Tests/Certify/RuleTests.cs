using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>The checker's rules of time, power and reporting, each at its edge.</summary>
public class RuleTests
{
    [Theory]
    [InlineData("{}", 0, 0.999, null)]
    [InlineData("""{"feedback_delay_ms": 2, "estimation_ms": 4, "transmit_ms": 5}""", 0.002, 0.996, 0.007)]
    [InlineData("""{"feedback_delay_ms": 0.25, "slot_us": 100, "transmit_ms": 1.05}""", 0.0003, 0.999, 0.0013)]
    [InlineData("""{"max_frame_ms": 11, "transmit_ms": 50}""", 0, 0.01, 0.01)]
    [InlineData("""{"acf": "table", "acf_table": [[0, 1], [4, 0.9], [8, 0.5]]}""", 0, 0.008, null)]
    public void The_clock_gives_the_start_the_horizon_and_the_fixed_end(
        string json,
        double startS,
        double horizonS,
        double? fixedEndS)
    {
        var clock = ClockOf(json);
        Assert.Equal(startS, clock.StartS, 1e-17);
        Assert.Equal(horizonS, clock.HorizonS, 1e-15);
        Assert.Equal(fixedEndS ?? -1, clock.FixedEndS ?? -1, 1e-17);
        Assert.InRange(clock.EarliestS, Math.Max(startS - 2e-13, 0), startS);
        Assert.InRange(clock.LatestS, fixedEndS ?? horizonS, (fixedEndS ?? horizonS) + 2e-13);
    }

    [Theory]
    [InlineData("{}", 0, 2e-18)]
    [InlineData("{}", 0.5, 1.002e-15)]
    [InlineData("""{"slot_us": 100, "estimation_ms": 0}""", 0, 1e-13)]
    [InlineData("""{"slot_us": 100, "estimation_ms": 500}""", 0.25, 1.015e-13)]
    public void The_slack_is_a_billionth_of_a_slot_and_a_few_roundings(string json, double ageS, double slackS) =>
        Close(slackS, ClockOf(json).SlackS(ageS), 1e-12);

    [Fact]
    public void An_age_is_the_same_as_itself_where_there_is_no_slack() =>
        Assert.True(ClockOf("""{"estimation_ms": 0}""").IsSame(0, 0));

    [Fact]
    public void A_step_lasts_over_half_a_slot()
    {
        var clock = ClockOf("""{"slot_us": 100}""");
        Assert.False(clock.IsAfter(0.00014, 0.0001));
        Assert.True(clock.IsAfter(0.00016, 0.0001));
    }

    [Fact]
    public void Every_boundary_is_on_the_slots_however_many_come_before_it()
    {
        var clock = ClockOf("""{"slot_us": 0.0011}""");
        Assert.All(Enumerable.Range(900_000_000, 500), slots => Assert.True(clock.IsOnSlots(slots * 1.1e-9)));
    }

    [Fact]
    public void A_step_may_use_the_clocks_slack_to_its_last_double()
    {
        var scenario = ScenarioOf("""{"feedback_delay_ms": 1, "max_frame_ms": 3}""");
        var clock = new Clock(scenario.Settings);
        Assert.Empty(Findings(scenario, new PlanStep(clock.EarliestS, clock.LatestS, 1, 35)));
        Assert.Single(Findings(scenario, new PlanStep(Math.BitDecrement(clock.EarliestS), clock.LatestS, 1, 35)));
        Assert.Single(Findings(scenario, new PlanStep(clock.EarliestS, Math.BitIncrement(clock.LatestS), 1, 35)));
    }

    [Theory]
    [InlineData(15, null)]
    [InlineData(15.0000000009, null)]
    [InlineData(14.9999999991, null)]
    [InlineData(15.000000002, "not a whole number of 10 dB steps below 35 dBm.")]
    [InlineData(14.999999985, "not a whole number of 10 dB steps below 35 dBm.")]
    [InlineData(14.99999997, "outside the scenario's range of power.")]
    public void A_level_may_be_a_billionth_of_a_decibel_off(double dbm, string? fault)
    {
        var scenario = ScenarioOf("""{"snr_db": 60, "power_step_db": 10, "min_power_dbm": 15}""");
        var findings = Findings(scenario, new PlanStep(0, 0.001, 1, dbm));
        Assert.Equal(fault is null ? 0 : 1, findings.Count);
        Assert.All(findings, finding => Assert.EndsWith(fault, finding.Message));
    }

    [Fact]
    public void A_step_that_ends_at_age_zero_still_has_a_bound() =>
        Assert.Equal(
            [FindingKind.Unsafe, FindingKind.NotAllowed],
            Findings(Scenario.Paper, new PlanStep(0, 0, 12, 35)).Select(finding => finding.Kind));

    [Fact]
    public void A_rate_needs_its_own_custom_constellation()
    {
        const string Json =
            """{"modulation": "custom", "constellations": [[[1, 0], [-1, 0]], [[1, 0], [0, 1], [0, -1], [-1, 0]]]}""";
        var alphabet = new Alphabet(ScenarioOf(Json).Settings);
        Assert.Equal([1, 2], alphabet.Allowed);
        Assert.Same(alphabet.PairsOf(2), alphabet.PairsOf(2));
    }

    [Fact]
    public void A_refutation_gives_the_age_the_bound_and_the_threshold()
    {
        var finding = Assert.Single(Findings(Scenario.Paper, new PlanStep(0, 0.01, 8, 35)));
        var (_, low, high) = finding.Witness!.Value;
        Assert.Equal(
            "steps[0] is unsafe: at an age of 0.01 s, with the worst correlation so far, "
                + FormattableString.Invariant($"the bound is in [{low:g}, {high:g}], above 1e-05."),
            finding.Message);
    }

    [Fact]
    public void Refutations_leave_the_doubts_their_own_fifty_places()
    {
        // Two terms refute BPSK that is far too weak. Proving 256-QAM takes more than this budget.
        ValueList<PlanStep> steps =
        [
            .. from i in Enumerable.Range(0, 200)
               let isWeak = i % 8 == 0
               select new PlanStep(i * 1e-6, (i + 1) * 1e-6, isWeak ? 1 : 8, isWeak ? 0 : 35),
        ];
        var kinds = Checker.Check(new(Scenario.Paper, steps), terms: 5).Findings.Select(each => each.Kind).ToList();
        Assert.Equal(25, kinds.Count(kind => kind == FindingKind.Unsafe));
        Assert.Equal(50, kinds.Count(kind => kind == FindingKind.Undecided));
    }

    [Fact]
    public void An_error_has_a_line_for_each_finding()
    {
        var report = Checker.Check(new(Scenario.Paper, [new(0, 0.01, 8, 34.5)])).Right();
        Assert.Equal(report.Findings.Select(finding => finding.Message), new NotProved(report).Message.Split('\n'));
        Assert.Null(report.AverageRate);
    }

    [Fact]
    public void A_wrong_result_of_a_planner_is_told_what_is_allowed() =>
        Assert.Contains(
            "a plan for the scenario that was given, or an error",
            Checker.PlanAndProve(Scenario.Paper, _ => default).Left().Message);

    [Fact]
    public void A_budget_is_spent_to_its_last_term()
    {
        var budget = new Budget(21);
        Assert.True(budget.Allows(20));
        Assert.True(budget.Allows(1));
        Assert.False(budget.Allows(1));
    }

    [Theory]
    [InlineData(0.5e-8, Verdict.Proved)]
    [InlineData(-0.5e-8, Verdict.Proved)]
    [InlineData(2e-8, Verdict.Refuted)]
    [InlineData(-2e-8, Verdict.Refuted)]
    public void A_figure_may_be_off_by_a_share_of_itself(double share, Verdict verdict)
    {
        // Two bits for 10 ms, after a delay of 2 ms and pilots of 3 ms.
        var scenario = ScenarioOf("""{"channel": [[3, 4]], "estimation_ms": 3}""");
        var plan = new PlanDocument(scenario, [new(0.002, 0.007, 2, 35), new(0.007, 0.012, 2, 35)]);
        PlanDocument[] claims =
        [
            plan with { Figures = [new("average_rate", 2 * 10 / 15.0 * (1 + share))] },
            plan with { Figures = [new("frame_s", 0.015 * (1 + share))] },
            plan with { Figures = [new("transmit_time_s", 0.01 * (1 + share))] },
            plan with { Figures = [new("channel_gain", 25 * (1 + share))] },
        ];
        Assert.All(claims, claim => Assert.Equal(verdict, Checker.Check(claim).Right().Verdict));
    }

    [Theory]
    [InlineData(1, "rate 1 tolerates a lower one.")]
    [InlineData(0, "rate 1 fails there.")]
    public void Both_ends_of_the_range_of_a_threshold_are_judged_by_the_bound(double correlation, string objection)
    {
        var plan = new PlanDocument(ScenarioOf("""{"rates": [1]}"""), [new(0, 0.001, 1, 35)])
        {
            Thresholds = [new(1, correlation, 0, Mode: null, CodeRate: null)],
        };
        Assert.EndsWith(objection, Checker.Check(plan).Right().Findings[0].Message);
    }

    [Fact]
    public void A_fixed_frames_ceiling_counts_rates_below_its_average()
    {
        var plan = PlanOf("""{"rates": [1, 6], "transmit_ms": 10}""");
        Assert.Equal(1, plan.FinalRate);
        Close(plan.AverageRate, Checker.Check(plan.Document).Right().RateCeiling, 1e-5);
    }

    private static Clock ClockOf(string json) => new(ScenarioOf(json).Settings);

    private static ValueList<Finding> Findings(Scenario scenario, PlanStep step) =>
        Checker.Check(new(scenario, [step])).Right().Findings;
}
