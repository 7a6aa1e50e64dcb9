using UavAm.Certify;

namespace UavAm.Tests;

public class CheckerTests
{
    private const string Dip =
        """{"acf": "table", "acf_table": [[0, 1], [2, 0.999], [3, 0.98], [4, 0.998], [10, 0.9], [30, 0.2]]}""";

    [Theory]
    [MemberData(nameof(Cases.Reference), MemberType = typeof(Cases))]
    public void Every_reference_scenarios_plan_is_proved_and_near_the_best(string scenario) =>
        IsProved(PlanOf(scenario));

    /// <summary>UAVAM_CASES=1000 runs the full thousand.</summary>
    [Fact]
    public void Every_random_scenarios_plan_is_proved_and_near_the_best()
    {
        var plans = RandomLinks.Any.Seeded().Select(Planner.Plan).Where(plan => plan.IsRight);
        Assert.All(plans.Take(SeededPropertyAttribute.CasesOr(60)), plan => IsProved(plan.Right()));
    }

    [Theory]
    [InlineData("""{"wobble_hz": 0}""")]
    [InlineData("""{"estimation_ms": 0}""")]
    [InlineData("""{"channel": [[1e-9, 0]], "snr_db": 200}""")]
    [InlineData("""{"transmit_ms": 1e-6, "feedback_delay_ms": 900, "wobble_drift_mm": 0.1}""")]
    [InlineData("""{"acf": "table", "acf_table": [[0, 0.99], [9, 0.5]]}""")]
    [InlineData("""{"slot_us": 0.0011, "wobble_drift_mm": 0, "max_frame_ms": 1101}""")]
    [InlineData("""{"estimation_ms": 0, "slot_us": 2000}""")]
    [InlineData("""{"acf": "table", "acf_table": [[0, 1], [9, 0.5]], "snr_db": 200, "channel": [[1e-8, 0]]}""")]
    [InlineData("""{"snr_db": 200, "power_step_db": 20, "rates": [1, 6]}""")]
    [InlineData(
        """
        {"channel": [[1000, 0]], "bep_threshold": 0.1, "rates": [1], "wobble_drift_mm": 3000,
         "power_step_db": 20}
        """)]
    [InlineData("""{"wobble_hz": 900, "wobble_drift_mm": 0.5, "wobble_decay_per_s": 2, "rates": [1, 2, 3]}""")]
    [InlineData(
        """
        {"slot_us": 100, "feedback_delay_ms": 0.30000000001, "max_frame_ms": 1.69999999999,
         "wobble_drift_mm": 0}
        """)]
    [InlineData("""{"slot_us": 100, "transmit_ms": 70.05, "feedback_delay_ms": 0.25}""")]
    [InlineData("""{"acf": "clarke", "doppler_hz": 0, "transmit_ms": 5000}""")]
    [InlineData("""{"acf": "table", "acf_table": [[0, 0.9995], [2, 1], [2.001, -1], [5, 1]]}""")]
    [InlineData(
        """{"modulation": "custom", "constellations": [[[0, 0], [1, 0]], [[3, 0], [0, 1], [-1, 0.2], [0, -2]]]}""")]
    public void Plans_at_the_edges_are_proved(string scenario) => IsProved(PlanOf(scenario));

    [Theory]
    [MemberData(nameof(Cases.Paper), MemberType = typeof(Cases))]
    [Slow]
    public void Any_step_made_weaker_longer_or_faster_is_refuted_with_a_witness(string scenario)
    {
        var plan = PlanOf(scenario);
        var acf = Autocorrelation.Of(plan.Scenario).Right();
        foreach (var (i, step) in plan.Steps.Index())
        {
            PlanStep[] edits =
            [
                step with { PowerDbm = step.PowerDbm - 0.01 },
                step with { EndS = step.EndS + 1e-6 },
                step with { Rate = step.Rate + 1 },
            ];
            Assert.All(edits, edited =>
            {
                var steps = plan.Steps.Select((each, j) => j == i ? edited : each);
                var report = Check(plan.Document with { Steps = [.. steps] });
                var finding = report.Findings.Single(each => each.Kind == FindingKind.Unsafe);
                var (ageS, low, high) = finding.Witness!.Value;

                Assert.Equal((Verdict.Refuted, i), (report.Verdict, finding.Step));
                Assert.Null(report.Gap);
                Assert.Null(report.AverageRate);
                Assert.StartsWith($"steps[{i}] is unsafe: at an age of {ageS} s", finding.Message);
                Assert.InRange(ageS, edited.StartS, edited.EndS);
                Assert.InRange(low, Math.BitIncrement(1e-5), high);
                Close(BoundAt(plan.Scenario, acf, ageS, edited.Rate, edited.PowerDbm), low, 1e-9);
                Close(low, high, 1e-9);
            });
        }
    }

    [SeededProperty]
    public void A_step_weakened_until_the_planners_bound_passes_beta_is_never_proved(
        Link link, Share place, Share size, bool byPower) =>
        link.IfPlanned((plan, _, acf) =>
        {
            var index = place.Under(plan.Steps.Count);
            var step = plan.Steps[index];
            var weakened =
                from doublings in Enumerable.Range(0, 46)
                let amount = Math.ScaleB(size.Between(1, 2), doublings - 40)
                let weaker = byPower
                    ? step with { PowerDbm = step.PowerDbm - amount }
                    : step with { EndS = Math.Min(step.EndS * (1 + amount), acf.HorizonS) }
                where BoundAt(link.Scenario, acf, weaker.EndS, step.Rate, weaker.PowerDbm) > link.Settings.BepThreshold
                select weaker;
            foreach (var weaker in weakened.Take(1))
            {
                // It must be the bound that stops the proof, and not a rule of levels or slots.
                var report = Check(new(link.Scenario, [.. plan.Steps.Take(index), weaker]));
                Assert.NotEqual(Verdict.Proved, report.Verdict);
                Assert.Contains(report.Findings, each => each.Step == index && each.Kind != FindingKind.NotAllowed);
            }
        });

    [Fact]
    public void The_steps_the_thresholds_and_the_ceiling_do_not_share_a_budget()
    {
        var claiming = PlanOf("{}").Document;
        var bare = new PlanDocument(claiming.Scenario, claiming.Steps);
        var enough = Enumerable.Range(0, 30).Select(k => 1L << k).First(terms => Steps(bare, terms) == 0);
        Assert.All([enough / 8, enough / 2, enough], terms =>
        {
            Assert.Equal(Steps(bare, terms), Steps(claiming, terms));
            var oneStep = Checker.Check(bare with { Steps = [bare.Steps[0]] }, terms);
            Assert.Equal(oneStep.RateCeiling, Checker.Check(claiming, terms).RateCeiling);
        });

        static int Steps(PlanDocument plan, long terms) =>
            Checker.Check(plan, terms).Findings.Count(finding => finding.Step is not null);
    }

    [Fact]
    public void A_planner_must_answer_for_the_scenario_that_it_was_given()
    {
        var other = ScenarioOf("""{"snr_db": 40}""");
        Assert.StartsWith(
            "the planner's result is a plan for another scenario",
            Checker.PlanAndProve(Scenario.Paper, _ => Planner.Plan(other)).Left().Message);
        Assert.StartsWith(
            "the planner's result is neither a plan nor an error",
            Checker.PlanAndProve(Scenario.Paper, _ => default).Left().Message);
        Assert.Equal(["scenario"], Checker.PlanAndProve(null!, _ => Planner.Plan(other)).BadFields());
        Assert.IsType<LinkTooWeak>(Checker.PlanAndProve(ScenarioOf("""{"snr_db": -20}"""), Planner.Plan).Left());
    }

    [Theory]
    [InlineData(Dip, 0.001, 0.0041, 0.003)]
    [InlineData(Dip, 0.0039, 0.0041, 0.0039)]
    [InlineData("""{"wobble_hz": 100, "wobble_drift_mm": 1}""", 0, 0.01, 0.00524)]
    public void A_step_over_or_after_a_dip_is_refuted_although_both_its_ends_are_safe(
        string json,
        double startS,
        double endS,
        double witnessS)
    {
        var scenario = ScenarioOf(json);
        var acf = Autocorrelation.Of(scenario).Right();
        var rate = 6;
        var tolerated = PlanOf("{}").Thresholds[rate - 1].Correlation.Loss;
        Assert.All([startS, endS], ageS => Assert.InRange(acf.RawAt(ageS).Loss, 0, tolerated));
        Assert.Equal(
            witnessS,
            Check(new(scenario, [new(startS, endS, rate, 35)])).Findings.Single().Witness!.Value.AgeS,
            1e-4);
    }

    [Theory]
    [InlineData(0.0005, 0.001, 3, 35, "has rate 3")]
    [InlineData(0.0005, 0.001, 0, 35, "has rate 0")]
    [InlineData(0.0005, 0.001, 13, 35, "has rate 13")]
    [InlineData(0.0005, 0.001, 2, 37, "has 37 dBm, outside")]
    [InlineData(0.0005, 0.001, 2, 1e8, "has 100000000 dBm, outside")]
    [InlineData(0.0005, 0.001, 2, 29, "has 29 dBm, outside")]
    [InlineData(0.0005, 0.001, 2, 34, "has 34 dBm, which is not a whole number of 2 dB steps")]
    [InlineData(0.001, 0.001, 2, 35, "ends at 0.001 s, which is not after its start by a slot.")]
    [InlineData(0.0004, 0.001, 2, 35, "starts at 0.0004 s, before the delay is over at 0.0005 s")]
    [InlineData(0.0005, 0.0021, 2, 35, "ends at 0.0021 s, past the horizon at 0.002 s")]
    [InlineData(0.0005000000004, 0.001, 2, 35, "runs from 0.0005000000004 s to 0.001 s, off the slots of 100")]
    [InlineData(0.0005, 0.0009999999996, 2, 35, "runs from")]
    public void A_step_against_the_rules_is_refuted(
        double startS,
        double endS,
        int rate,
        double dbm,
        string mention)
    {
        var scenario = ScenarioOf(
            """
            {"rates": [2, 4], "power_step_db": 2, "min_power_dbm": 31, "slot_us": 100,
             "feedback_delay_ms": 0.45, "max_frame_ms": 3}
            """);
        Assert.Equal(
            Verdict.Proved,
            Check(new(scenario, [new(0.00049999999995, 0.00200000000005, 2, 31)])).Verdict);
        var report = Check(new(scenario, [new(startS, endS, rate, dbm)]));
        Assert.Equal(Verdict.Refuted, report.Verdict);
        Assert.StartsWith(
            "steps[0] " + mention,
            report.Findings.Single(finding => finding.Kind == FindingKind.NotAllowed).Message);
    }

    [Theory]
    [InlineData(0, FindingKind.NotAllowed)]
    [InlineData(1, FindingKind.Unsafe)]
    [InlineData(12, FindingKind.Unsafe)]
    [InlineData(13, FindingKind.NotAllowed)]
    public void Only_a_rate_that_has_a_constellation_has_a_bound(int rate, FindingKind kind)
    {
        var report = Check(new(ScenarioOf("""{"snr_db": -20}"""), [new(0, 0.001, rate, 35)]));
        Assert.Equal(kind, Assert.Single(report.Findings).Kind);
    }

    [Fact]
    public void Overlaps_and_steps_past_a_fixed_frame_are_refuted()
    {
        Assert.Contains(
            "steps[1] starts at 0.001 s, and overlaps",
            Check(new(Scenario.Paper, [new(0, 0.0011, 2, 35), new(0.001, 0.002, 2, 35)])).Findings.Single().Message);
        Assert.Contains(
            "past the end of the fixed frame at 0.001 s",
            Check(new(ScenarioOf("""{"transmit_ms": 1}"""), [new(0, 0.0011, 2, 35)])).Findings.Single().Message);
        Assert.Contains(
            "before the delay",
            Check(new(Scenario.Paper, [new(-2, -1, 2, 35)])).Findings.Single().Message);
        Assert.Contains(
            "past the horizon at 0.03 s",
            Check(new(ScenarioOf(Dip), [new(0, 0.031, 2, 35)])).Findings[^1].Message);
    }

    [Fact]
    public void Steps_out_of_order_are_each_judged_at_their_own_age() =>
        Assert.Equal(
            FindingKind.NotAllowed,
            Check(new(Scenario.Paper, [new(0.01, 0.02, 2, 35), new(0, 0.001, 8, 35)])).Findings.Single().Kind);

    [Theory]
    [InlineData("{}", 1e-6)]
    [InlineData("""{"transmit_ms": 60, "feedback_delay_ms": 0.2}""", -1e-6)]
    public void A_false_figure_is_refuted(string scenario, double off)
    {
        var plan = PlanOf(scenario);
        var meanDbm = plan.Power.SteppedDbm;
        Assert.StartsWith("average_rate is", Only(Claiming(new("average_rate", plan.AverageRate * (1 + off)))));
        Assert.StartsWith("frame_s is", Only(Claiming(new("frame_s", plan.FrameS * (1 + off)))));
        Assert.EndsWith($"give {meanDbm:g12}.", Only(Claiming(new("power.stepped_mean_dbm", meanDbm + off))));
        var nearly = plan.Document with
        {
            Figures =
            [
                new("average_rate", plan.AverageRate * (1 + off / 200)),
                new("frame_s", plan.FrameS * (1 - off / 200)),
                new("power.stepped_mean_dbm", meanDbm + off / 20),
            ],
        };
        Assert.Equal(Verdict.Proved, Check(nearly).Verdict);

        PlanDocument Claiming(PlanDocument.Figure figure) => plan.Document with { Figures = [figure] };

        static string Only(PlanDocument document) =>
            Check(document) is { Verdict: Verdict.Refuted, Gap: < 1e-4 } report
                ? report.Findings.Single().Message
                : string.Empty;
    }

    [Fact]
    public void A_frame_that_leaves_out_its_silent_tail_is_refuted()
    {
        var plan = PlanOf("""{"transmit_ms": 60}""").Document;
        Assert.Equal(
            FindingKind.FalseFigure,
            Check(plan with { Figures = [new("frame_s", 0.001 + plan.Steps[^1].EndS)] }).Findings.Single().Kind);
    }

    [Fact]
    public void A_figure_of_steps_without_length_is_not_passed() =>
        Assert.Equal(
            [
                "steps[0] ends at 0.001 s, which is not after its start.",
                "power.stepped_mean_dbm is undecided: these steps give no narrow value for it.",
            ],
            Check(new(Scenario.Paper, [new(0.001, 0.001, 2, 35)]) { Figures = [new("power.stepped_mean_dbm", 35)] })
                .Findings.Select(finding => finding.Message));

    [Fact]
    public void A_safe_but_slow_plan_is_proved_with_its_gap()
    {
        var report = Check(
            new(Scenario.Paper, [new(0, 0.001, 2, 35), new(0.002, 0.003, 4, 35)])
            {
                Figures = [new("average_rate", 1.5), new("frame_s", 0.004), new("power.stepped_mean_dbm", 35)],
            });
        Assert.Equal(Verdict.Proved, report.Verdict);
        Close(1 - 1.5 / 5.5612118, report.Gap!.Value, 1e-7);
    }

    [Fact]
    public void A_link_that_carries_nothing_has_no_rate() =>
        Assert.InRange(Check(new(ScenarioOf("""{"snr_db": -20}"""), [new(0, 0.001, 1, 35)])).RateCeiling, 0, 1e-12);

    [Fact]
    public void Past_its_budget_the_checker_is_undecided_and_never_wrong()
    {
        var safe = PlanOf("{}").Document;
        var dipping = new PlanDocument(ScenarioOf(Dip), [new(0, 0.0041, 6, 35)]);
        Assert.All([0, 30, 300], terms => Assert.Equal(Verdict.Undecided, Checker.Check(safe, terms).Verdict));
        Assert.InRange(Checker.Check(safe, 300).RateCeiling, 5.56122, 12);
        Assert.Equal(Verdict.Undecided, Checker.Check(dipping, 0).Verdict);
        Assert.Contains("steps[0] is undecided", Checker.Check(safe, 0).Findings[0].Message);
    }

    [Fact]
    public void A_step_that_ends_on_the_threshold_itself_is_undecided()
    {
        // BPSK on a steady channel has the bound Q(√(2γ)); mpmath gives Q(4.264890793922825) = 1e-5.
        var scenario = Scenario
            .Create(
                new()
                {
                    Channel = [1],
                    WobbleDriftMm = 0,
                    SnrDb = 10 * Math.Log10(4.264890793922825 * 4.264890793922825 / 2),
                })
            .Right();
        Assert.Equal(Verdict.Undecided, Check(new(scenario, [new(0, 0.1, 1, 35)])).Verdict);
    }

    [Fact]
    public void A_users_function_is_undecided()
    {
        var scenario = Scenario.Create(new() { Acf = AcfKind.Custom, CustomAcf = new(t => 1 - t, []) }).Right();
        var error = Assert.IsType<NotProved>(Checker.PlanAndProve(scenario, Planner.Plan).Left());
        Assert.Equal((Verdict.Undecided, 12), (error.Report.Verdict, error.Report.RateCeiling));
        Assert.Contains("give it as a table", error.Message);
    }

    [Fact]
    public void Findings_are_capped_but_doubts_do_not_hide_a_refutation()
    {
        ValueList<PlanStep> steps =
        [
            .. Enumerable.Range(0, 200).Select(i => new PlanStep(i * 1e-3, (i + 1) * 1e-3, 2, 34.5)),
        ];
        Assert.Equal(
            [(FindingKind.Unsafe, 50), (FindingKind.NotAllowed, 50)],
            Check(new(Scenario.Paper, steps))
                .Findings.CountBy(finding => finding.Kind)
                .Select(pair => (pair.Key, pair.Value)));

        var withoutBudget = Checker.Check(new(Scenario.Paper, steps), 0);
        Assert.Equal((Verdict.Refuted, 100), (withoutBudget.Verdict, withoutBudget.Findings.Count));
    }

    [SeededProperty(20)]
    [Slow]
    public void A_decoded_message_is_proved_against_its_scenario(Link link) =>
        link.IfPlanned((plan, _, _) =>
        {
            var bytes = FeedbackMessage.Encode(plan.Document).Right();
            var message = FeedbackMessage.Decode(bytes.Span).Right();
            Assert.Equal(Verdict.Proved, Check(message.ToDocument(link.Scenario)).Verdict);
        });

    [Fact]
    public void Only_the_checker_makes_a_proved_plan_and_nothing_malformed_is_checked()
    {
        Assert.Empty(typeof(ProvedPlan).GetConstructors());
        Assert.Equal(PlanOf("{}"), Checker.PlanAndProve(Scenario.Paper, Planner.Plan).Right().Plan);
        Assert.Equal(["planner"], Checker.PlanAndProve(Scenario.Paper, null!).BadFields());
        Assert.Equal(["plan"], Checker.Prove(null!).BadFields());
        Assert.Equal(["steps"], Checker.Check(new(Scenario.Paper, [])).BadFields());
        Assert.Equal(
            ["steps[0].end_s"],
            Checker.Check(new(Scenario.Paper, [new(0, double.NaN, 1, 35)])).BadFields());
    }

    private static CheckReport Check(PlanDocument plan) => Checker.Check(plan).Right();

    private static void IsProved(Plan plan)
    {
        var report = Check(plan.Document);
        Assert.True(
            report is { Verdict: Verdict.Proved, Gap: < 1e-4 },
            $"{new NotProved(report)} gap {report.Gap} {new Link(plan.Scenario)}");
        Assert.InRange(report.RateCeiling, plan.AverageRate, plan.AverageRate * 1.0001);
    }
}
