using MathNet.Numerics;

namespace UavAm.Tests;

/// <summary>
/// The parts that make a plan cheap. A fault in one costs only time, which no test of the plan would see.
/// </summary>
public class SolverTests
{
    private static readonly Radio Paper = Parts.PapersRadio;

    [Theory]
    [InlineData(Modulation.Psk, 4, 1e-4)]
    [InlineData(Modulation.Qam, 7, 0.2)]
    public void Lemma_1_converges_in_three_steps_from_the_first_guess(
        Modulation modulation,
        int bits,
        double guessError)
    {
        var rate = Parts.BoundOf(modulation, bits, 1e-5);
        var most = rate.TolerableStaleness(Paper)!.Value;
        var power = rate.PowerUpTo(Paper, most);
        Assert.All([0, 0.3 * most, 0.8 * most], staleness =>
        {
            var snr = power.Guess(staleness);
            Close(power.From(guess: -1, staleness).Snr, snr, guessError);
            for (var step = 0; step < 3; step++)
            {
                var (u, v) = rate.Union.Sum((Paper with { Snr = snr }).At(staleness), 1, UnionBound.Slope.AgainstSnr);
                snr = LeastPower.NewtonStep(snr, u, v, 1e-5);
            }

            Close(1e-5, rate.Union.At((Paper with { Snr = snr }).At(staleness)), 1e-8);
        });
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 7)]
    [InlineData(6, 1e15)]
    public void The_least_signal_puts_the_bound_just_under_the_threshold(int bits, double smear)
    {
        var rate = Parts.BoundOf(Modulation.Qam, bits, 1e-3);
        Assert.InRange(rate.Union.At(new(BoundaryFit.LeastSignal(rate, smear), smear)) / 1e-3, 1 - 1e-7, 1 - 1e-9);
    }

    [Fact]
    public void A_sum_stops_at_its_ceiling_and_has_a_slope_only_on_request()
    {
        var bound = Constellations.Of(Modulation.Qam, 4).Bind(UnionBound.Of).Right();
        Assert.Equal((0.5, 0), bound.Sum(default, 0.5, UnionBound.Slope.AgainstSnr));
        Assert.Equal(0, bound.Sum(new(30, 1), 1, UnionBound.Slope.None).Slope);
        Close(3 * Special.Q(Math.Sqrt(3)) / 4, bound.Approximation(new(30, 1)), 1e-12);
    }

    [Fact]
    public void The_screen_rejects_by_the_terms_of_the_last_bit_alone()
    {
        // In 16-QAM the last bit parts nearest neighbours, 0.4 apart in square; the energies are 0.2, 1, 1 and 1.8.
        var part =
            new[] { 0.2, 1, 1, 1.8 }.Average(energy => Special.Q(Math.Sqrt(50 * 0.4 / (2 * 3 * energy + 2)))) / 4;
        var points = Constellations.Of(Modulation.Qam, 4).Right();
        Assert.True(UnionBound.LastBitAloneExceeds(points, new(50, 3), part * 0.999));
        Assert.False(UnionBound.LastBitAloneExceeds(points, new(50, 3), part * 1.001));
    }

    [Theory]
    [InlineData(1, 11)]
    [InlineData(1000, 11)]
    public void The_staircase_takes_the_lowest_of_the_levels_that_end_together(int levelsPerStep, int steps)
    {
        // C² = 1 − t/16, slots of a second, and 40,000 levels.
        var link = new ScenarioSettings
        {
            CustomAcf = new(t => Math.Sqrt(1 - t / 16), []),
            MaxFrameMs = 15_000,
            SlotUs = 1e6,
            PowerStepDb = 0.01,
        };
        var scenario = Scenario.Create(link).Right();
        var problem = new Problem(scenario, snrDb: 0) with { Solvers = [new Ladder(levelsPerStep)] };
        var ageing = new AgeingLink(problem, problem.Radio, Autocorrelation.Of(scenario).Right().Envelope);
        var staircase = new Staircase([new(0, 1, Staleness: 1, StartS: 0, EndS: 11)], ageing);
        List<(double, int)> found = [];
        while (staircase.Next() is var (span, level))
        {
            found.Add((span.EndS, level));
        }

        Assert.Equal(Enumerable.Range(0, steps).Select(i => (11.0 - i, (i + 1) * levelsPerStep - 1)), found);
    }

    [Theory]
    [InlineData(100, 30, 5)]
    [InlineData(10, 300, 20)]
    [InlineData(400, 2, 1)]
    [InlineData(50, 1, 12, 0.15)] // where W is large, D″ and rW″ nearly cancel
    [InlineData(3, 20, 60)]
    public void The_wobbles_curvature_bound_is_true_and_not_wasteful(
        double hz,
        double mu,
        double driftMm,
        double leastShare = 0.3)
    {
        var curve = Parts.WobbleOf(new() { WobbleHz = hz, WobbleDecayPerS = mu, WobbleDriftMm = driftMm });
        var h = 2e-4 / hz;
        var shares = Generate
            .LinearSpaced(400, 0.5 / hz, 4 / hz)
            .Select(t =>
                Math.Abs(curve.Fade(t - h) - 2 * curve.Fade(t) + curve.Fade(t + h))
                / (h * h * curve.Curvature(t - h, t + h)));
        Assert.InRange(shares.Max(), leastShare, 1);
    }

    [Theory]
    [InlineData(100, 30, 5, 0.005, 0.02)]
    [InlineData(100, 30, 0.5, 0.2, 0.02)]
    [InlineData(10, 5, 1, 0.5, 0.2)]
    [InlineData(10, 40, 15, 0.05, 0.2)]
    [InlineData(2, 300, 5, 0.001, 1)]
    [InlineData(50, 1, 12, 0.01, 1e-4)]
    public void The_wobbles_curvature_bound_covers_each_of_its_terms(
        double hz,
        double mu,
        double driftMm,
        double fromS,
        double widthS)
    {
        var wobble = new PrintedWobble(hz, mu, driftMm, fromS);
        var least = Generate.LinearSpaced(500, fromS, fromS + widthS).Min(t => Math.Abs(wobble.Swing(t)));
        var needed =
            wobble.MostDecayBend
            + Math.Min(wobble.MostSwing / 2, 1) * wobble.MostBend
            + wobble.MostSlope * wobble.MostSlope / Math.Max(2, least * least);
        Assert.InRange(Parts.WobbleOf(wobble.Settings).Curvature(fromS, fromS + widthS) / needed, 0.9999, 1.8);
    }

    [Fact]
    public void The_wobble_is_scanned_until_the_staleness_is_enough_and_little_further()
    {
        var curve = Parts.WobbleOf(new() { WobbleHz = 30, WobbleDriftMm = 2 });
        Assert.InRange(curve.Staleness(curve.Peaks(10, enoughStaleness: 0.3)![^1]), 0.3, 0.4);
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 12)]
    [InlineData(4, 60)]
    public void The_far_terms_are_covered_by_a_tail_of_about_1e_12(int bits, double signal)
    {
        var points = Constellations.Of(Modulation.Qam, bits).Right();
        Assert.InRange(
            UnionBound.For(points).At(new(signal, 0)) / BoundTests.DoubleSum(points, new(signal, 0)) - 1,
            2e-14,
            1e-12);
    }

    [Fact]
    public void Merged_terms_take_the_greatest_energy_and_the_least_distance()
    {
        var points = Constellation.Create([new(1, 0), new(0, 1 + 1e-13), new(0, -1), new(-1, 0)]).Right();
        var shell = Assert.Single(Shell.Of(points));
        Assert.Equal((Shell.Norm(points.Points[1]), Math.Sqrt(2)), (shell.Energy, shell.Distances[0]));
        Assert.Equal([1, 1], shell.Weights);
    }

    [Fact]
    public void A_scan_keeps_only_record_peaks()
    {
        var peaks = PeakScan.Run(Wave, (_, _) => 1, 0, 40, enough: 9)!;
        Assert.Equal([Math.PI / 2, 40], peaks, (expected, actual) => Math.Abs(expected - actual) < 0.02);

        static double Wave(double t) => 0.9 * Math.Sin(t) * Math.Exp(-t / 100);
    }

    [Fact]
    public void The_scan_goes_as_far_as_the_link_can_send_and_the_envelope_further()
    {
        var fast = Autocorrelation.Of(ScenarioOf("""{"wobble_hz": 100, "channel": [[0.2, 0]]}""")).Right();
        Assert.False(fast.Envelope.ReachesHorizon);
        Assert.InRange(fast.Envelope.WorstStalenesses[^1], 0.16 / 1.16, 1);
        Close(
            Generate.LinearSpaced(20_000, 0, 0.03).Max(age => fast.RawAt(age).Loss),
            fast.WorstAt(0.03).Loss,
            1e-6);
        Assert.True(Autocorrelation.Of(ScenarioOf("""{"wobble_drift_mm": 1}""")).Right().Envelope.ReachesHorizon);
    }

    /// <summary>Every so many levels down, it lasts a second less.</summary>
    private sealed class Ladder(int levelsPerStep) : UnionSolver(Bpsk, 1e-5)
    {
        private static readonly Mode Bpsk = new(Constellations.Of(Modulation.Psk, 1).Right());

        public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
        {
            var level = (int)Math.Round(-100 * Decibels.FromRatio(radio.Snr));
            return (11.5 - level / levelsPerStep) / 16;
        }
    }
}
