namespace UavAm.Tests;

public class StageTests
{
    [Fact]
    public void Each_stage_runs_alone()
    {
        var link = LinkBudget.Of(Scenario.Paper).Right();
        var thresholds = CorrelationThresholds.Bisect(link).Right();
        var schedule = SwitchingAges.Invert(Autocorrelation.Of(Scenario.Paper).Right(), thresholds).Right();
        var frame = FrameLength.Optimise(schedule).Right();
        var power = PowerPolicy.Minimise(frame).Right();
        Assert.Equal(104.401, link.PathLossDb, 3);
        Assert.Equal(
            (1, 0.732172),
            (thresholds.Values[0].Rate, Math.Round(thresholds.Values[0].Correlation.Value, 6)));
        Assert.Equal(0.0489376, schedule.Values[0].AgeS, 7);
        Assert.Equal(0.0052642, frame.FrameS, 7);
        Assert.Equal(35, (double)power.ContinuousDbmAt(frame.TransmitTimeS), 6);
        Assert.Equal(Planner.Plan(Scenario.Paper).Right(), power.ToPlan());
    }

    [Theory]
    [InlineData("{}", """{"wobble_hz": 11}""")]
    [InlineData("""{"acf": "clarke", "doppler_hz": 9}""", """{"acf": "clarke", "doppler_hz": 8}""")]
    [InlineData("""{"acf": "table", "acf_table": [[0, 1], [9, 0]], "slot_us": 1}""", "{}")]
    [InlineData("""{"modulation": "custom", "constellations": [[[0, 0], [1, 0]]]}""", """{"rates": [1]}""")]
    public void Stage_results_are_equal_by_value(string scenario, string other)
    {
        var results = Stages(scenario);
        Assert.Equal(results, Stages(scenario));
        Assert.Equal(results.Select(Hash), Stages(scenario).Select(Hash));
        Assert.Empty(results.Intersect(Stages(other)));

        static int Hash(object result) => result.GetHashCode();
    }

    [Fact]
    public void Stage_results_show_their_values() =>
        Assert.Collection(
            Stages("{}").Select(result => result.ToString()),
            link => Assert.Matches(@"^LinkBudget \{ PathLossDb = 104\.4.*SnrDb = 24\.4", link),
            acf => Assert.Matches(@"^Autocorrelation \{ Curve = MeanWobble.*Mu = 30.*HorizonS = 0\.999 \}$", acf),
            thresholds => Assert.StartsWith("CorrelationThresholds { Values = [(1, C = 0.73217", thresholds),
            schedule => Assert.Matches(@"^SwitchingAges \{ .*Rate = 1.*AgeS = 0\.0489", schedule),
            frame => Assert.Matches(@"^FrameLength \{ TransmitTimeS = 0\.00426.*AverageRate = 5\.561", frame),
            power => Assert.Matches(@"^PowerPolicy \{ Steps = \[PlanStep .*SteppedMeanDbm = 32\.8", power));

    [Fact]
    public void There_is_power_only_within_the_frame()
    {
        var policy = Planner.Policy(Scenario.Paper).Right();
        Assert.InRange((double)policy.ContinuousDbmAt(0), 33, 34);
        Assert.All([-1e-9, 0.005, double.NaN], ageS => Assert.True(policy.ContinuousDbmAt(ageS).IsNone));
    }

    [Fact]
    public void A_missing_or_foreign_argument_is_an_error()
    {
        var acf = Autocorrelation.Of(Scenario.Paper).Right();
        var thresholds = LinkBudget.Of(ScenarioOf("""{"snr_db": 9}""")).Bind(CorrelationThresholds.Bisect).Right();
        Assert.Equal(["scenario"], Planner.Plan(null!).BadFields());
        Assert.Equal(["scenario"], Autocorrelation.Of(null!).BadFields());
        Assert.Equal(["link"], CorrelationThresholds.Bisect(null!).BadFields());
        Assert.Equal(["acf"], SwitchingAges.Invert(null!, thresholds).BadFields());
        Assert.Equal(["thresholds"], SwitchingAges.Invert(acf, null!).BadFields());
        Assert.Equal(
            "acf is of another scenario; it must be of the scenario of the thresholds.",
            SwitchingAges.Invert(acf, thresholds).Left().Message);
        Assert.Equal(["schedule"], FrameLength.Optimise(null!).BadFields());
        Assert.Equal(["frame"], PowerPolicy.Minimise(null!).BadFields());
    }

    [Fact]
    public void A_weak_link_says_how_many_dB_are_missing()
    {
        // BPSK needs 2γ‖h‖² = Q⁻¹(1e-5)².
        var needed = 10 * Math.Log10(4.264890793922825 * 4.264890793922825 / 2 / Scenario.Paper.ChannelGain);
        Assert.Equal(needed + 20, Assert.IsType<LinkTooWeak>(TryPlan(new() { SnrDb = -20 }).Left()).MissingDb, 6);
    }

    [SeededProperty(20)]
    [Slow]
    public void The_missing_dB_are_just_enough(Link link)
    {
        var weak = link.Settings with { SnrDb = -80, EstimationError = 0, FeedbackDelayMs = 0, SlotUs = null };
        var missingDb = Assert.IsType<LinkTooWeak>(TryPlan(weak).Left()).MissingDb;
        Assert.True(TryPlan(weak with { SnrDb = -80 + missingDb + 1e-6 }).IsRight);
        Assert.IsType<LinkTooWeak>(TryPlan(weak with { SnrDb = -80 + missingDb - 1e-6 }).Left());
    }

    [Fact]
    public void A_budget_past_the_limit_is_refused()
    {
        Assert.Matches(
            "^snr_db from the link budget is 224.4.* at most 200",
            TryPlan(new() { AntennaGainDb = 200 }).Left().Message);
        Assert.Equal(
            2,
            TryPlan(
                    new() { SnrDb = 200, PowerStepDb = 20, Rates = [2] })
                .Right()
                .MaxRate);
    }

    [Fact]
    public void On_a_tie_the_frame_ends_soonest()
    {
        // Rate 2 for 1 ms of a 2 ms frame averages 1, so going on at rate 1 gains nothing.
        var plan = PlanOf(
            """
            {"rates": [1, 2], "slot_us": 1000, "acf": "table",
             "acf_table": [[0, 1], [1.2, 1], [1.3, 0.8], [9, 0.8]]}
            """);
        Assert.Equal((0.002, 2, 1), (plan.FrameS, plan.FinalRate, plan.AverageRate));
    }

    [Fact]
    [Slow]
    public void A_plan_that_reaches_4096_QAM_allocates_under_200_MB()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        // Copies of the points, so that no earlier test has already paid for their terms.
        ValueList<Constellation> fresh =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(bits =>
                    Constellation.Create(Constellations.Of(Modulation.Qam, bits).Right().Points).Right()),
        ];
        Assert.Equal(
            12,
            TryPlan(
                    new() { SnrDb = 60, Modulation = Modulation.Custom, Constellations = fresh })
                .Right()
                .MaxRate);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200e6);
    }

    private static object[] Stages(string json)
    {
        var scenario = ScenarioOf(json);
        var link = LinkBudget.Of(scenario).Right();
        var acf = Autocorrelation.Of(scenario).Right();
        var thresholds = CorrelationThresholds.Bisect(link).Right();
        var schedule = SwitchingAges.Invert(acf, thresholds).Right();
        var frame = FrameLength.Optimise(schedule).Right();
        return [link, acf, thresholds, schedule, frame, PowerPolicy.Minimise(frame).Right()];
    }
}
