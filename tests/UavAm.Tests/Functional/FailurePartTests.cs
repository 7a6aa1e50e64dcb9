using System.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>The chance of failing that the prepared planner gives for any estimate, mode, power and age.</summary>
public class FailurePartTests
{
    /// <summary>QPSK errs with Q(√(a/(b + 1))), and C falls to 0.8 at 5 ms and recovers.</summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.0025, 0.9)]
    [InlineData(0.009, 0.8)]
    public void It_is_the_bound_at_the_worst_correlation_so_far(double ageS, double correlation)
    {
        var planner = Prepared("""{"rates": [4], "snr_db": 13, "acf_table": [[0, 1], [5, 0.8], [10, 1]]}""");
        var a = 10 * 3 * correlation * correlation;
        var b = 10 * (1 - correlation * correlation);
        var nearest = Normal.CDF(0, 1, -Math.Sqrt(a / (b + 1)));
        var opposite = Normal.CDF(0, 1, -Math.Sqrt(2 * a / (b + 1)));
        Close(nearest + opposite, planner.Failure(channelGain: 3, rate: 2, powerDbm: 32, ageS).Right(), 1e-9);
    }

    [Theory]
    [InlineData("""{"rates": [2, 4]}""")]
    [InlineData("""{"rates": [2, 4], "ageing": "common-phase", "linewidth_hz": 0.1}""")]
    [InlineData("""{"rates": [2, 4], "ageing": "pilot-tracked", "evm_percent": 4}""")]
    [InlineData("""{"modes": [{"bits": 2, "code_rate": 0.5, "min_sinr_db": 9, "mode": 7}]}""")]
    [InlineData("""{"modes": "nr-qam64", "ageing": "pilot-tracked"}""")]
    public void At_a_steps_end_it_is_what_the_plan_for_that_estimate_relies_on(string json)
    {
        Complex[] estimate = [new(1, 1), new(0.5, -2)];
        var planner = Prepared(json);
        var plan = planner.Plan(estimate).Right();
        var link = LinkBudget.Of(plan.Scenario).Right();
        var acf = Autocorrelation.Of(plan.Scenario).Right();
        Assert.All(plan.Steps, step => Close(
            link.BoundAt(step, acf.WorstAt(step.EndS)).Right(),
            planner.Failure(6.25, step.Mode ?? step.Rate, step.PowerDbm, step.EndS).Right(),
            1e-7));
    }

    [Fact]
    public void Bad_values_are_named_and_an_age_is_never_clamped()
    {
        var planner = Prepared("""{"rates": [2], "snr_db": 20, "max_frame_ms": 11}""");
        var coded = Prepared("""{"rates": [2], "modes": "nr-qam64", "ageing": "independent"}""");
        Assert.Equal(["channel_gain", "power_dbm", "age_s"], planner.Failure(0, 2, 416, 0.0101).BadFields());
        Assert.Equal(["power_dbm", "age_s"], planner.Failure(1, 2, -386, double.NaN).BadFields());
        Assert.True(planner.Failure(1, 2, 414, 0.01).IsRight && planner.Failure(1, 2, -384, 0).IsRight);
        Assert.Equal(["bits"], planner.Failure(1, 13, 35, 0).BadFields());
        Assert.Equal(["mode"], coded.Failure(1, 29, 35, 0).BadFields());
        Assert.Equal(1, coded.Failure(1, 28, 0, 0).Right());
    }

    private static PreparedPlanner Prepared(string json) => PreparedPlanner.Prepare(ScenarioOf(json)).Right();
}
