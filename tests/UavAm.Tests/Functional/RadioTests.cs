using System.Numerics;

namespace UavAm.Tests;

public class RadioTests
{
    [SeededProperty]
    public void Delay_error_fewer_rates_and_slots_never_raise_the_best_average_rate(Link link, byte amount)
    {
        var s = link.Settings with { TransmitMs = null, SlotUs = null };
        ScenarioSettings[] worse =
        [
            s with { FeedbackDelayMs = s.FeedbackDelayMs + amount / 100.0 },
            s with { EstimationError = s.EstimationError + amount / 1e4 },
            s with { Rates = [.. s.Rates.Where((_, i) => i == 0 || (amount >> (i % 7)) % 2 == 0)] },
            s with { SlotUs = 1 + 7.0 * amount },
        ];
        var best = Rate(s);
        Assert.All(worse, each => Assert.InRange(Rate(each), 0, best * (1 + 1e-10)));

        static double Rate(ScenarioSettings settings) =>
            Planner.Policy(Scenario.Create(settings).Right()).Map(policy => policy.Frame.AverageRate).IfLeft(0);
    }

    [Theory]
    [InlineData(
        """{"feedback_delay_ms": 50}""",
        "feedback_delay_ms",
        "50 ms is not before 48.938 ms, the last age")]
    [InlineData("""{"feedback_delay_ms": 2, "max_frame_ms": 3}""", "feedback_delay_ms", "2 ms is not before 2 ms")]
    [InlineData("""{"slot_us": 50000}""", "slot_us", "no whole slot of 50000 µs")]
    [InlineData("""{"slot_us": 30000, "feedback_delay_ms": 1}""", "slot_us", "48.938 ms")]
    [InlineData(
        """{"slot_us": 500, "transmit_ms": 0.4}""",
        "transmit_ms",
        "shorter than one slot (slot_us is 500)")]
    [InlineData("""{"estimation_error": 1, "channel": [[1, 0]]}""", "estimation_error", "at 1, no allowed rate")]
    [InlineData("""{"acf": "table", "acf_table": [[0, 0.5], [9, 1]]}""", "acf", "starts at 0.5")]
    public void The_error_says_what_leaves_nothing_to_send(string scenario, string key, string mention)
    {
        var error = Assert.IsType<NothingToSend>(Planner.Plan(ScenarioOf(scenario)).Left());
        Assert.Equal(key, error.Key);
        Assert.Contains(mention, error.Message);
    }

    [Fact]
    public void An_age_within_a_billionth_of_a_slot_is_on_the_boundary()
    {
        var plan = PlanOf(
            """
            {"slot_us": 100, "feedback_delay_ms": 0.30000000001, "max_frame_ms": 1.69999999999,
             "wobble_drift_mm": 0}
            """);
        Assert.Equal((0.0003, 0.0007), (plan.Steps[0].StartS, plan.Steps[^1].EndS));
        var crossingUs = PlanOf("{}").Thresholds[^1].AgeS * 1e6;
        Assert.Equal(8, TryPlan(new() { SlotUs = crossingUs * (1 + 1e-11) }).Right().Steps[0].Rate);
        Assert.Equal(7, TryPlan(new() { SlotUs = crossingUs * (1 + 1e-8) }).Right().Steps[0].Rate);
    }

    [Fact]
    public void A_cliff_just_before_a_boundary_is_not_rounded_over() =>
        Assert.Equal(
            0.002,
            PlanOf(
                """{"slot_us": 1000, "acf": "table", "acf_table": [[0, 1], [2.9999999999999, 1], [3, 0], [9, 0]]}""")
                .Steps[^1]
                .EndS);

    [Fact]
    public void The_minimum_power_is_a_level_when_it_lies_on_one() =>
        Assert.Equal(
            34.7,
            PlanOf("""{"power_step_db": 0.1, "min_power_dbm": 34.7}""").Steps.Min(step => step.PowerDbm),
            9);

    [Theory]
    [InlineData(5, 7 / 6.0)]
    [InlineData(7, 1.07)]
    [InlineData(9, 1.04)]
    [InlineData(11, 1.02)]
    [Slow]
    public void Cross_shapes_have_no_corners_and_near_Gray_labels(int bits, double mostMeanBits)
    {
        var cross = Constellations.Of(Modulation.CrossQam, bits).Right();
        var unit = cross.Points.Min(point => Math.Abs(point.Real));
        var side = 3 << (bits / 2 - 1);
        var expected =
            from x in Enumerable.Range(0, side).Select(i => 2 * i - side + 1)
            from y in Enumerable.Range(0, side).Select(i => 2 * i - side + 1)
            where Math.Min(Math.Abs(x), Math.Abs(y)) < side * 2 / 3
            select (x, y);
        Assert.Equal(
            expected,
            cross
                .Points.Select(point =>
                    ((int)Math.Round(point.Real / unit), (int)Math.Round(point.Imaginary / unit)))
                .Order());
        Close(1, cross.Points.Average(Shell.Norm), 1e-12);
        Assert.InRange(
            BoundTests.NeighbourBits(cross).Average(neighbours => neighbours.Average()),
            1,
            mostMeanBits + 1e-12);
        Assert.InRange(
            BoundTests.NeighbourBits(cross).SelectMany(neighbours => neighbours).Average(),
            1,
            mostMeanBits);
    }

    [Theory]
    [InlineData("case1", 5.69)]
    [InlineData("case2", 6.26)]
    public void Cross_shapes_lift_the_papers_rate(string channel, double rate) =>
        Assert.Equal(rate, PlanOf($$"""{"modulation": "cross-qam", "channel": "{{channel}}"}""").AverageRate, 2);

    [Fact]
    [Slow]
    public void Other_rates_of_cross_QAM_are_rectangles() =>
        Assert.All([1, 2, 3, 4, 6, 12], bits =>
            Assert.Equal(
                Constellations.Of(Modulation.Qam, bits).Right(),
                Constellations.Of(Modulation.CrossQam, bits).Right()));

    [Fact]
    public void A_users_ACF_with_a_narrow_dip_is_stopped_by_it()
    {
        static double Dipping(double t) =>
            Math.Exp(-t * t / 4) - 0.5 * Math.Exp(-Math.Pow((t - 0.00313) / 2e-5, 2));
        var plan = TryPlan(new() { Acf = AcfKind.Custom, CustomAcf = new(Dipping, [7, 0.00313]) }).Right();
        Assert.All(plan.Thresholds, threshold => Assert.InRange(threshold.AgeS, 0.003, 0.00313));
        Assert.All(plan.Thresholds, threshold =>
            Close(threshold.Correlation.Value, Dipping(threshold.AgeS), 1e-12));
    }

    [Fact]
    public void A_users_ACF_that_gives_NaN_ends_the_frame() =>
        Assert.Equal(
            0.002,
            TryPlan(new() { Acf = AcfKind.Custom, CustomAcf = new(t => t <= 0.002 ? 1 : double.NaN, []) })
                .Right()
                .TransmitTimeS);

    [Fact]
    public void A_users_constellations_need_not_get_harder_with_size()
    {
        var crowded = Constellation.Create([new(1, 0), new(1, 0.001)]).Right();
        ValueList<Constellation> own =
        [
            Constellations.Of(Modulation.Psk, 3).Right(),
            crowded,
            Constellations.Of(Modulation.Qam, 2).Right(),
        ];
        var plan = TryPlan(
                new() { Modulation = Modulation.Custom, Constellations = own, Rates = [1, 3, 4] })
            .Right();
        Assert.Equal([3], plan.Thresholds.Select(threshold => threshold.Rate));
        Assert.Equal(["bits"], Constellations.Of(plan.Scenario, 4).BadFields());
        Assert.Equal(
            plan.Steps,
            PlanJson.Write(plan).Bind(PlanJson.Read).Bind(read => Planner.Plan(read.Scenario)).Right().Steps);
        Assert.InRange(
            Assert.IsType<LinkTooWeak>(TryPlan(plan.Scenario.Settings with { SnrDb = 0 }).Left()).MissingDb,
            8,
            9);
    }

    [Fact]
    public void A_users_points_are_validated()
    {
        ValueList<Complex>[] bad =
        [
            [],
            [1],
            [1, 2, 3],
            [1, 1],
            [0.0, -0.0],
            [1, double.NaN],
            [1e200, 0],
        ];
        Assert.All(bad, points => Assert.Equal(["constellation"], Constellation.Create(points).BadFields()));
    }
}
