using MathNet.Numerics;

namespace UavAm.Tests;

/// <summary>The findings of docs/mathematics.md, by number. The detectors' are with the simulator's tests.</summary>
public class ErrataTests
{
    private static readonly Autocorrelation Acf = Autocorrelation.Of(Scenario.Paper).Right();

    [Fact]
    public void Erratum_1_the_carrier_is_angular()
    {
        // For small ages 1 − C² is the phase's variance: (ω_c/c)² σ_v² t²/2.
        var speedVariance = 0.005 * 0.005 * (400 * Math.PI * Math.PI + 900) / 30;
        Close(Math.Pow(2 * Math.PI * 28e9 / 299_792_458 * 1e-7, 2) * speedVariance / 2, Acf.RawAt(1e-7).Loss, 1e-5);
    }

    [Fact]
    public void Erratum_2_C_rounds_to_1_and_I0_overflows_but_the_staleness_does_neither()
    {
        Assert.Equal(1, Acf.RawAt(1e-11).Value);
        Close(6.9562e-20, Acf.RawAt(1e-11).Loss, 1e-4);
        Assert.InRange(
            Autocorrelation.Of(ScenarioOf("""{"wobble_drift_mm": 3000}""")).Right().RawAt(0.003).Value,
            1e-3,
            0.1);
    }

    [Fact]
    public void Erratum_3_the_correlation_can_rise_again()
    {
        var fast = Autocorrelation.Of(ScenarioOf("""{"wobble_hz": 100}""")).Right();
        var agesS = Generate.LinearSpaced(1001, 0, 0.01);
        Assert.Equal(0.0052, agesS.First(age => fast.RawAt(age + 1e-5).Loss < fast.RawAt(age).Loss), 4);
        Assert.True(fast.WorstAt(0.01).Value < fast.RawAt(0.01).Value - 0.1);
        Assert.All(agesS, age => Assert.Equal(Acf.RawAt(99 * age), Acf.WorstAt(99 * age)));
    }

    [Fact]
    public void Erratum_4_the_noise_is_in_dBm() =>
        Assert.Equal(-93.83, LinkBudget.Of(Scenario.Paper).Right().NoiseDbm, 2);

    [Fact]
    public void Erratum_5_the_last_negative_derivative_is_a_worse_frame()
    {
        var frame = Planner.Policy(Scenario.Paper).Right().Frame;
        Assert.InRange(frame.AverageRateAt(0.0489376), 2, frame.AverageRate - 2);
    }

    [Fact]
    public void Erratum_6_Lemma_1_from_30_dB_mostly_fails_without_a_bracket()
    {
        var plan = PlanOf("""{"transmit_ms": 60}""");
        var radio = Parts.PapersRadio;
        var failures = Generate
            .LinearSpaced(100, 1e-4, plan.Steps[^1].EndS)
            .Count(ageS =>
            {
                var bound = Constellations
                    .Of(Modulation.Qam, plan.Steps.First(step => step.EndS >= ageS).Rate)
                    .Bind(UnionBound.Of)
                    .Right();
                var snr = 1000.0;
                for (var i = 0; i < 50 && snr is > 0 and < 1e300; i++)
                {
                    var (u, v) = bound.Sum(
                        (radio with { Snr = snr }).At(Acf.WorstAt(ageS).Loss),
                        double.PositiveInfinity,
                        UnionBound.Slope.AgainstSnr);
                    snr = LeastPower.NewtonStep(snr, u, v, 1e-5);
                }

                return snr is not (> 0 and < 1e300);
            });
        Assert.InRange(failures, 85, 100);
    }

    [Fact]
    public void Erratum_7_the_power_of_17_breaks_the_threshold()
    {
        var rate = Parts.BoundOf(Modulation.Psk, 2, 0.01);
        var radio = new Radio(1, 8, 0);
        Assert.InRange(
            rate.Union.At((radio with { Snr = rate.Union.ApproximateSnr(radio, 0.01, rate.Target) }).At(0.01)),
            0.0104,
            0.0106);
    }

    [Theory]
    [InlineData("psk", "null", 29.92, 30.66)]
    [InlineData("qam", "null", 31.84, 32.34)]
    [InlineData("psk", "60", 22.38, 25.60)]
    [InlineData("qam", "60", 22.23, 25.90)]
    public void Erratum_9_the_mean_of_dBm_is_not_the_mean_in_watts(
        string modulation,
        string transmitMs,
        double ofDbm,
        double inWatts)
    {
        var power = PlanOf($$"""{"modulation": "{{modulation}}", "transmit_ms": {{transmitMs}}}""").Power;
        Assert.Equal((ofDbm, inWatts), (Math.Round(power.ContinuousOfDbm, 2), Math.Round(power.ContinuousDbm, 2)));
    }

    [Fact]
    public void Erratum_11_odd_rates_are_rectangles()
    {
        var points = Constellations.Of(Modulation.Qam, 5).Right().Points;
        Assert.Equal(
            (8, 4),
            (points.DistinctBy(point => point.Real).Count(), points.DistinctBy(point => point.Imaginary).Count()));
    }

    [Fact]
    public void Erratum_12_the_coherence_time_ends_a_steady_frame() =>
        Assert.Equal(0.04, PlanOf("""{"wobble_drift_mm": 0, "max_frame_ms": 40}""").FrameS, 12);

    [Fact]
    public void Erratum_13_the_constant_is_the_drift_after_one_second()
    {
        // A small Gaussian phase has 1 − C² equal to its variance.
        var staleness = Autocorrelation
            .Of(ScenarioOf("""{"carrier_ghz": 0.1, "max_frame_ms": 2000}"""))
            .Right()
            .RawAt(1)
            .Loss;
        Close(0.005, Math.Sqrt(staleness) * 299_792_458 / (2 * Math.PI * 1e8), 0.02);
    }

    [Fact]
    public void Erratum_14_the_bound_passes_1() =>
        Assert.Equal(
            1.23,
            Constellations
                .Of(Modulation.Qam, 6)
                .Bind(UnionBound.Of)
                .Right()
                .At(Reception.Create(Decibels.FromRatio(6), 1, default, 0).Right()),
            2);
}
