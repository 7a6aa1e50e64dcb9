using UavAm.Simulation;

namespace UavAm.Tests;

public class FlightTests
{
    [Theory]
    [InlineData("{}", 0.05)]
    [InlineData("""{"wobble_hz": 100}""", 0.012)]
    [InlineData("""{"wobble_hz": 2, "wobble_decay_per_s": 400, "wobble_drift_mm": 12}""", 0.02)]
    public void The_wobble_process_reproduces_equation_25(string json, double untilS)
    {
        const int Paths = 30_000;
        var scenario = ScenarioOf(json);
        var stream = new RandomStream(1, 0);
        var sums = new double[6];
        for (var path = 0; path < Paths; path++)
        {
            var wobble = new WobbleProcess(Wobble.Of(scenario.Settings));
            wobble.Start(ref stream);
            for (var i = 0; i < sums.Length; i++)
            {
                wobble.AdvanceTo(untilS * Math.Pow((i + 1) / 6.0, 2), ref stream);
                sums[i] += 1 - Math.Cos(wobble.Phase);
            }
        }

        Assert.All(sums.Index(), each =>
            Close(
                1 - Autocorrelation.Of(scenario).Right().RawAt(untilS * Math.Pow((each.Index + 1) / 6.0, 2)).Value,
                each.Item / Paths,
                0.04));
    }

    [Theory]
    [InlineData("""{"bep_threshold": 1e-3, "estimation_error": 0.002, "power_step_db": 3}""", false)]
    [InlineData("""{"bep_threshold": 1e-12, "modulation": "cross-qam", "power_step_db": 3}""", true)]
    public void Under_the_papers_model_each_step_ends_at_its_bound(string json, bool importance)
    {
        var plan = PlanOf(json);
        var symbols = importance ? 200_000 : 2_000_000;
        var flown = MonteCarlo
            .Under(plan.Document, Ageing.Independent, new() { MaxSymbols = symbols }, importance)
            .Right();
        Assert.Equal(plan.Steps, flown.Select(each => each.Step));
        Assert.All(flown, each => Close(plan.Scenario.Settings.BepThreshold, each.UnionBound, 1e-6));
        Assert.All(flown, each => Assert.InRange(each.Simulated.Ber / each.UnionBound, 0.85, 1.05));
    }

    [Fact]
    public void Erratum_10_a_common_phase_misses_the_threshold_unless_it_is_tracked()
    {
        var plan = PlanOf("{}").Document;
        Assert.All(MonteCarlo.Under(plan, Ageing.CommonPhase, new() { MaxSymbols = 20_000 }).Right(), each =>
            Assert.InRange(each.Simulated.Low, 1e-3, 0.1));
        Assert.All(MonteCarlo.Tracked(plan, 6, new()).Right(), each =>
            Assert.InRange(each.Simulated.Ber, 0, 1e-5));
    }

    [Fact]
    public void Without_wobble_both_receivers_see_plain_noise()
    {
        var plan = PlanOf(
            """{"wobble_drift_mm": 0, "max_frame_ms": 3, "bep_threshold": 0.01, "rates": [4]}""").Document;
        var exact = Points
            .Of(
                Modulation.Qam,
                4,
                LinkBudget.Of(plan.Scenario).Right().SnrDb + plan.Steps[0].PowerDbm - 35,
                1,
                eightAntennas: true)
            .Exact!.Value;
        Points.Agrees(
            exact,
            MonteCarlo.Under(plan, Ageing.CommonPhase, new() { MaxSymbols = 300_000 }).Right().Single().Simulated);
        Assert.InRange(
            MonteCarlo.Tracked(plan, 8, new()).Right().Single().Simulated.Ber / exact,
            0.95,
            1.15);
    }

    [Fact]
    public void A_plan_that_cannot_be_flown_is_an_error()
    {
        Assert.Equal(
            ["acf"],
            MonteCarlo
                .Under(PlanOf("""{"acf": "clarke", "doppler_hz": 20}""").Document, Ageing.CommonPhase, new())
                .BadFields());
        Assert.Equal(
            ["steps[0].power_dbm", "steps[0].rate", "steps[1].start_s"],
            MonteCarlo
                .Under(new(Scenario.Paper, [new(0, 0.002, 13, 900), new(0.001, 0.003, 2, 35)]), default, new())
                .BadFields());
    }
}
