using System.Numerics;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>The planner's bound and the checker's enclosure, against the oracle and the literal sum.</summary>
public class PhaseBoundTests
{
    [Fact]
    public void Both_agree_with_the_oracle()
    {
        Assert.InRange(Turning.Reference.Rows("bounds").Count(), 70, 96);
        Assert.All(Turning.Reference.Rows("bounds"), row =>
        {
            var link = ScenarioOf($$"""{"modulation": "{{row.GetProperty("modulation")}}"}""").Settings;
            var bits = (int)row.Number("bits");
            Agree(link, bits, row.Number("signal"), row.Number("smear"), row.Number("sigma"), row.Number("bound"));
        });
    }

    [SeededProperty(40)]
    public void Both_agree_with_the_literal_sum_for_any_points(
        Constellation points, Share snr, Share? smear, Share turn)
    {
        var nearest = Functional.UnionBound.For(points).NearestDistance;
        var a = snr.PowerOfTen(1, 6) / (nearest * nearest);
        var b = a * nearest * nearest / 100 * (smear?.Value ?? 0);
        var sigma = turn.PowerOfTen(0, -1.5);
        var bound = Turning.LiteralBound(points, a, b, sigma);
        if (bound > 1e-13)
        {
            Agree(new() { Modulation = Modulation.Custom, Constellations = [points] }, points.Bits, a, b, sigma, bound);
        }
    }

    [Fact]
    public void A_narrow_peak_of_U_counts_and_more_power_can_raise_it()
    {
        // The first symbol only just crosses the line between itself and the second, and is soon back.
        var points = Constellation.Create([1, 1 + Complex.FromPolarCoordinates(2 * (0.9999 - Math.Cos(1)), 1)]).Right();
        var link = new ScenarioSettings { Modulation = Modulation.Custom, Constellations = [points] };
        Assert.All([1e2, 1e9], a => Agree(link, 1, a, 0, 0.6, Turning.LiteralBound(points, a, 0, 0.6, 40_000)));

        // Past the first crossing, noise can only bring a BPSK symbol back.
        var union = TurnedUnion.For(Constellations.Of(Modulation.Psk, 1).Right());
        Assert.True(union.At(new(0.1, 0), 2, cut: 9).Value > union.At(new(1, 0), 2, cut: 9).Value);
    }

    [Theory]
    [InlineData(-9)]
    [InlineData(-0.3)]
    [InlineData(0)]
    [InlineData(2.5)]
    [InlineData(8.99999)]
    [InlineData(12.99999)]
    [InlineData(40)]
    public void The_rough_Q_encloses_Q(double x)
    {
        var rough = Gaussian.RoughQ(x);
        Assert.InRange(Special.Q(x), rough.Low, rough.High);
        Assert.InRange(rough.High - rough.Low, 0, 0.007 * Special.Q(x) + 1e-38);
        Assert.Equal(new Interval(0, 1), Gaussian.RoughQ(double.NaN).Clip(0, 1));
    }

    [Theory]
    [InlineData(10, 30, 5)]
    [InlineData(300, 4, 0.3)]
    [InlineData(0, 30, 5)]
    public void The_wobble_is_at_its_worst_start(double hz, double decay, double driftMm)
    {
        var settings = new ScenarioSettings
        {
            Ageing = Ageing.CommonPhase,
            WobbleHz = hz,
            WobbleDecayPerS = decay,
            WobbleDriftMm = driftMm,
        };
        var acf = Autocorrelation.Of(Scenario.Create(settings).Right()).Right();
        var wobble = Functional.Wobble.Of(settings);
        var budget = new Budget(Budget.Usual);
        var enclosed = new Certify.Envelope(Certify.AgeingModel.Of(settings).Curve(budget), budget);
        var worst = 0.0;
        for (var i = 1; i <= 200; i++)
        {
            var ageS = i * 5e-5;
            var staleness = 1 - Math.Exp(-WorstVariance(ageS));
            Close(staleness, acf.RawAt(ageS).Loss, 2e-3);
            worst = Math.Max(worst, staleness);
            Close(worst, acf.WorstAt(ageS).Loss, 1e-2);
            var variance = acf.WorstAt(ageS).Variance;
            Close(variance / (1 + variance), enclosed.Extend(enclosed.AtBirth, 0, ageS).Ceiling, 1e-9);
        }

        // The variance of ∫ a(t) cos(ωt + φ) dt is A + Re(B e^(2jφ)). Both are double sums over the envelope's ACF.
        double WorstVariance(double ageS)
        {
            const int Steps = 300;
            var dt = ageS / Steps;
            var mean = 0.0;
            var swing = Complex.Zero;
            for (var i = 0; i < Steps; i++)
            {
                for (var j = 0; j < Steps; j++)
                {
                    var kept = Math.Exp(-wobble.Mu * Math.Abs(i - j) * dt) * dt * dt / 2;
                    mean += kept * Math.Cos(wobble.Omega * (i - j) * dt);
                    swing += Complex.FromPolarCoordinates(kept, wobble.Omega * (i + j + 1) * dt);
                }
            }

            return wobble.TurnVariance * (mean + swing.Magnitude);
        }
    }

    /// <summary>With the threshold at the bound itself, which is where both must be accurate.</summary>
    private static void Agree(ScenarioSettings link, int bits, double a, double b, double sigma, double expected)
    {
        link = link with
        {
            Ageing = Ageing.CommonPhase,
            MinRicianKDb = null,
            Channel = [1],
            SnrDb = Decibels.FromRatio(a),
            EstimationError = b / a,
            BepThreshold = Math.Min(expected, 0.1),
        };
        var correlation = Correlation.FromLoss(1 - Math.Exp(-sigma * sigma));
        var budget = LinkBudget.Of(Scenario.Create(link).Right()).Right();
        Close(expected, budget.BoundAt(new(0, 1, bits, link.MaxPowerDbm), correlation).Right(), 5e-3);

        var staleness = sigma * sigma / (1 + sigma * sigma);
        var checker = Certify.AgeingModel.Of(link).BitErrors(new Alphabet(link), new Budget(Budget.Usual));
        Assert.True(checker.IsAtMost(1.02 * expected, bits, staleness));
        Assert.False(checker.IsAtMost(0.98 * expected, bits, staleness));
        var enclosure = checker.At(bits, link.MaxPowerDbm, staleness, limit: expected);
        Assert.InRange(expected, enclosure.Low * 0.999, enclosure.High * 1.001);
    }
}
