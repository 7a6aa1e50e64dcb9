using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using UavAm.Certify;

namespace UavAm.Tests;

public class EnclosureTests
{
    [Theory]
    [InlineData("q")]
    [InlineData("scaled_i0")]
    [InlineData("j0")]
    public void An_enclosure_contains_the_mpmath_value_and_is_narrow(string name) =>
        Assert.All(Repository.Special(name), row => Encloses(
                row.Number("value"),
                name switch
                {
                    "q" => Q(row.Number("x")),
                    "j0" => 1 - Higher.OneMinusJ0(row.Number("x")),
                    _ => Higher.ScaledI0(row.Number("x")),
                },
                1e-11));

    [Fact]
    public void Q_encloses_the_probabilities_of_its_inverse() =>
        Assert.All(Repository.Special("q_inverse"), row =>
            Encloses(row.Number("p"), Q(Interval.Around(row.Number("value"))), 1e-11));

    [Fact]
    public void MathNets_erfc_agrees_with_the_enclosure_between_the_reference_points() =>
        Assert.All(Generate.LinearSpaced(3000, 0, 26), x =>
            Encloses(SpecialFunctions.Erfc(x), Higher.Erfc(x) * (1 + Interval.PlusMinus(2e-13)), 1e-11));

    /// <summary>Every width from 8 deviations down to the narrowest, at both ends and between them.</summary>
    [Theory]
    [InlineData(-8, 0)]
    [InlineData(0, 8)]
    [InlineData(0.6875, 8.6875)]
    public void A_piece_encloses_the_integral_of_an_exponential_under_the_Gaussian_density(double start, double end) =>
        Assert.All([0, 0.05, 0.37, 0.81, 1], place =>
        {
            var piece = Piece.Normal(start, end, z => (z, 1), weight: 4);
            while (piece.IsDivisible)
            {
                var middle = piece.AtMiddle.Low;
                foreach (var g in new[] { -1, -0.3, -1e-3, 0, 0.02, 0.6, 1 })
                {
                    var integral = GaussLegendreRule.Integrate(t => Math.Exp(-g * t) * Density(t), -1, 1, order: 64);
                    var enclosure = piece.OfExp(g) * (1 + Interval.PlusMinus(1e-13));
                    var widest = 0.2 * Math.Pow(Math.Abs(g), 3) + 0.01 * Math.Abs(g) + 1e-6;
                    Encloses(integral, enclosure, widest);
                    Encloses(integral, piece.OfExp(new(-1, 1)), 7);
                }

                piece = piece.Halves[double.Lerp(start, end, place) < middle ? 0 : 1];

                double Density(double t) => 4 * piece.HalfWidth * Normal.PDF(0, 1, middle + t * piece.HalfWidth);
            }
        });

    [Fact]
    public void The_wobble_is_enclosed() => Assert.All(Repository.Special("wobble_loss"), row =>
        {
            var wobble = new Certify.IndependentFading.MeanWobble(
                new()
                {
                    CarrierGhz = row.Number("carrier_ghz"),
                    WobbleHz = row.Number("wobble_hz"),
                    WobbleDecayPerS = row.Number("wobble_decay_per_s"),
                    WobbleDriftMm = row.Number("wobble_drift_mm"),
                });
            Encloses(row.Number("value"), wobble.At(row.Number("age_s")).Staleness, 1e-11);
        });

    [SeededProperty(300)]
    public void The_elementary_functions_contain_the_platforms_values(Share place)
    {
        var x = place.PowerOfTen(-3.2, 2.8);
        Encloses(Math.Exp(x), Elementary.Exp(x), 1e-12);
        Encloses(Math.Exp(-x), Elementary.Exp(-x), 1e-12);
        Encloses(Math.Log(x), Elementary.Log(x), 1e-13 / Math.Abs(Math.Log(x)));
        Encloses(Math.Sin(x), Elementary.Sin(x), 1e-11 / Math.Abs(Math.Sin(x)));
        Encloses(Math.Cos(x), Elementary.Cos(x), 1e-11 / Math.Abs(Math.Cos(x)));
        Encloses(Special.OneMinusExp(x), Elementary.OneMinusExp(x), 1e-13);
        Encloses(Special.LogI0(x), Higher.LogI0(x), 1e-12);
        Encloses(Math.Log10(x) * 10, Elementary.ToDecibels(x), 1e-12 / Math.Abs(Math.Log(x)));
    }

    [SeededProperty(300)]
    public void Arithmetic_contains_the_exact_result_for_any_members(
        Share xLow, Share? xWidth, Share yLow, Share? yWidth)
    {
        var x = Of(xLow, xWidth);
        var y = Of(yLow, yWidth);
        Assert.All(from a in new[] { x.Low, x.High } from b in new[] { y.Low, y.High } select (a, b), pair =>
        {
            var a = Exact(pair.a);
            var b = Exact(pair.b);
            var one = Exact(1);
            Assert.InRange(a + b, Exact((x + y).Low), Exact((x + y).High));
            Assert.InRange(a - b, Exact((x - y).Low), Exact((x - y).High));
            Assert.InRange(a * b, Exact((x * y).Low) * one, Exact((x * y).High) * one);
            Assert.InRange(a * a, Exact(x.Square().Low) * one, Exact(x.Square().High) * one);
            Assert.InRange(
                BigInteger.Abs(a) * one,
                BigInteger.Pow(Exact(x.Abs().Sqrt().Low), 2),
                BigInteger.Pow(Exact(x.Abs().Sqrt().High), 2));
            Assert.True(
                y.Low < 0 && y.High > 0
                    ? double.IsInfinity((x / y).Mag)
                    : Exact((x / y).Low) * BigInteger.Abs(b) <= a * b.Sign * one
                        && a * b.Sign * one <= Exact((x / y).High) * BigInteger.Abs(b));
        });

        static Interval Of(Share low, Share? width) =>
            new(low.Between(-12, 8), low.Between(-12, 8) + 9 * (width?.Value ?? 0));

        static BigInteger Exact(double value) => new(Math.ScaleB(value, 200));
    }

    [Fact]
    public void What_cannot_be_enclosed_narrowly_is_enclosed_widely()
    {
        var everything = Interval.PlusMinus(double.PositiveInfinity);
        Assert.Equal(everything, 1 / new Interval(0, 1));
        Assert.Equal(everything, 1 / new Interval(-1, 0));
        Assert.Equal(everything, Elementary.Log(new(0, 1)));
        Assert.Equal(everything, Elementary.Log(new(1, double.PositiveInfinity)));
        Assert.Equal(everything, Elementary.Series(1e3, n => n));
        Assert.Equal(everything, Elementary.LogOnePlus(-1.5));
        Assert.Equal(new(0, 1e-304), Elementary.Exp(-800));
        Assert.Equal(new(1, double.PositiveInfinity), Elementary.Exp(800));
        Assert.Equal(new(0, double.PositiveInfinity), Elementary.Exp(new(-800, 1)));
        Assert.Equal(new(0, double.PositiveInfinity), Elementary.Exp(new(0, 800)));
        Assert.Equal(new(0, 1e-304), Elementary.Exp(-700));
        Assert.Equal(everything, Elementary.Log(1e-310));
        Assert.Equal(new(0, 3), new Interval(-3, 2).Abs());
        Assert.True(Elementary.Sin(1e18) is { Low: <= -1, High: >= 1 });
        Encloses(Math.Log(1001), Elementary.LogOnePlus(1000), 100);
    }

    [SeededProperty(40)]
    public void A_curves_ceiling_lies_above_it_between_any_two_ages(Link link, byte place, byte width)
    {
        var s = link.Settings;
        var acf = Autocorrelation.Of(link.Scenario).Right();
        var curve = Certify.AgeingModel.Of(s).Curve(new Budget(Budget.Usual));
        var unitS = Math.Min(acf.HorizonS, s.Acf == AcfKind.Wobble ? 6 / s.WobbleHz : 1) / 512;
        var fromS = place * unitS;
        var toS = (place + (1 + width) / (1.0 + place % 8)) * unitS;
        var ceiling = curve.Ceiling(curve.At(fromS), curve.At(toS));
        Assert.All(Generate.LinearSpaced(30, fromS, toS), ageS =>
        {
            Assert.InRange(acf.RawAt(ageS).Loss, 0, ceiling * (1 + 1e-12) + 1e-18);
            Assert.Equal(acf.RawAt(ageS).Loss, curve.At(ageS).Staleness.High, 1e-10 * acf.WorstAt(ageS).Loss + 1e-15);
        });
    }

    [SeededProperty(40)]
    public void The_worst_so_far_agrees_with_the_planners(Link link, byte place)
    {
        var acf = Autocorrelation.Of(link.Scenario).Right();
        var budget = new Budget(Budget.Usual);
        var envelope = new Certify.Envelope(Certify.AgeingModel.Of(link.Settings).Curve(budget), budget);
        var ageS = Math.Min(acf.HorizonS, 5 / link.Settings.WobbleHz) * (place + 1) / 256;
        var worst = envelope.Extend(envelope.Extend(envelope.AtBirth, 0, ageS / 3), ageS / 3, ageS).Staleness;
        var expected = acf.WorstAt(ageS).Loss;
        Assert.InRange(worst.Low, expected * (1 - 1e-9) - 1e-15, worst.High);
        Assert.InRange(worst.High, expected * (1 - 1e-13), expected * (1 + 1e-9) + 1e-15);
    }

    [SeededProperty]
    public void The_checkers_curvature_bound_holds(Link link, byte place)
    {
        var fade = Parts.WobbleOf(link.Settings);
        var t = (0.3 + place / 37.0) / link.Settings.WobbleHz;
        var h = 1e-3 / link.Settings.WobbleHz;
        var most = new Certify.IndependentFading.MeanWobble(link.Settings).Curvature(t - h).High;
        Assert.All(Generate.LinearSpaced(40, t, t + 1000 * h), u =>
            Assert.True(
                2 * fade.Fade(u) - fade.Fade(u - h) - fade.Fade(u + h) <= h * h * most + 1e-11 * fade.Fade(u)));
    }

    [Theory]
    [InlineData(100, 30, 5, 0.005)]
    [InlineData(100, 30, 0.5, 0.2)]
    [InlineData(10, 5, 1, 0.5)]
    [InlineData(10, 40, 40, 0)]
    [InlineData(2, 300, 5, 0)]
    public void The_curvature_bound_covers_each_term_of_the_argument(
        double hz,
        double mu,
        double driftMm,
        double fromS)
    {
        var wobble = new PrintedWobble(hz, mu, driftMm, fromS);
        var needed =
            wobble.MostDecayBend
            + Math.Min(wobble.MostSwing, 1) * wobble.MostBend
            + wobble.MostSlope * wobble.MostSlope;
        var curve = new Certify.IndependentFading.MeanWobble(wobble.Settings);
        Assert.InRange(curve.Curvature(fromS).High / needed, 0.9999, 2.5);
    }

    [Fact]
    public void A_cell_that_is_steep_enough_has_its_top_at_an_end()
    {
        var wobble = new Certify.IndependentFading.MeanWobble(new());
        Assert.Equal(wobble.At(0.1001).Staleness.High, wobble.Ceiling(wobble.At(0.1), wobble.At(0.1001)));
    }

    [Fact]
    public void A_join_reaches_both_outer_ends()
    {
        Assert.Equal(new(1, 4), new Interval(1, 2).Join(new(3, 4)));
        Assert.Equal(new(1, 4), new Interval(3, 4).Join(new(1, 2)));
    }

    [Fact]
    public void An_age_within_rounding_of_a_cliff_has_both_its_sides()
    {
        var cliff = Table.OfCorrelations([new(0, 1), new(1, 1), new(Math.BitIncrement(1.0), 0), new(2, 0)]);
        Assert.Equal(new(0, 1), cliff.At(0.001).Staleness);
    }

    [Fact]
    public void A_single_row_between_two_samples_is_their_known_peak()
    {
        var dip = Table.OfCorrelations([new(0, 1), new(1, 0.5), new(2, 1)]);
        Encloses(0.75, dip.KnownPeak(dip.At(0.0005), dip.At(0.0015))!.Value.Staleness, 1e-14);
    }

    [Fact]
    public void A_ceiling_that_is_NaN_allows_the_worst() =>
        Assert.Equal(1, new Certify.Envelope(new Broken(), new Budget(100)).Extend(default, 0, 1).Ceiling);

    [Fact]
    public void A_sum_that_stops_early_still_encloses_the_bound()
    {
        var link = BoundOf(new());
        Assert.Equal(4, link.At(4, 35, 1, limit: 0.01).High);
        Close(4, link.At(4, 35, 1).Low, 1e-9);
    }

    [Fact]
    public void A_sum_that_goes_past_the_kept_pairs_counts_the_rest_again()
    {
        var points = Constellation.Create(RandomLinks.Rayleigh(new(1), 1024)).Right();
        var link = new ScenarioSettings { Modulation = Modulation.Custom, Constellations = [points], SnrDb = -9 };
        var reception = Reception.Create(-9, Scenario.Paper.ChannelGain, Correlation.FromLoss(0.1), 0).Right();
        Encloses(BoundTests.DoubleSum(points, reception), BoundOf(link).At(10, 35, 0.1), 1e-9);
    }

    [Fact]
    public void Exp_is_enclosed_at_each_part_of_an_octave_and_beside_it() =>
        Assert.All(Enumerable.Range(-600, 1200), part =>
        {
            var x = part * Math.Log(2) / 256;
            Assert.All([Math.BitDecrement(x), x, Math.BitIncrement(x), 400 * x], each =>
                Encloses(Math.Exp(each), Elementary.Exp(each), 1e-12));
        });

    [SeededProperty]
    public void The_checkers_bound_encloses_the_literal_double_sum(
        Modulation modulation, ValueList<Complex> drawn, Share snr, Share age)
    {
        Complex[] points = [1, .. drawn];
        var bits = int.Log2(points.Length);
        var staleness = Math.Pow(age.Value, 6);
        var s = new ScenarioSettings
        {
            Modulation = modulation,
            Constellations = [Constellation.Create([.. points[..(1 << bits)]]).Right()],
            SnrDb = snr.Between(-10, 25),
            EstimationError = 0.004,
            BepThreshold = 1e-15,
        };
        var scenario = Scenario.Create(s).Right();
        var literal = BoundTests.DoubleSum(
            Constellations.Of(scenario, bits).Right(),
            Reception.Create(s.SnrDb.Value - 3, scenario.ChannelGain, Correlation.FromLoss(staleness), 0.004).Right());
        Encloses(literal, BoundOf(scenario.Settings).At(bits, 32, staleness), 1e-10 * Math.Max(1, 1e-15 / literal));
    }

    [Theory]
    [MemberData(nameof(BoundTests.Rates), MemberType = typeof(BoundTests))]
    public void The_checkers_grids_are_the_planners(int bits) =>
        Assert.All([Modulation.Qam, Modulation.CrossQam], modulation =>
            Assert.Equal(
                Constellations.Of(modulation, bits).Right().Points,
                Constellation.Create([.. Shapes.Grid(bits, modulation == Modulation.CrossQam)]).Right().Points));

    private static Certify.UnionBound BoundOf(ScenarioSettings settings) =>
        new(settings, new Alphabet(settings), new Budget(Budget.Usual));

    private static Interval Q(Interval x) => Higher.Erfc(x / ((Interval)2).Sqrt()) / 2;

    private static void Encloses(double value, Interval enclosure, double relativeWidth)
    {
        Assert.InRange(value, enclosure.Low, enclosure.High);
        Assert.InRange(enclosure.High - enclosure.Low, 0, relativeWidth * Math.Abs(value));
    }

    private sealed class Broken : ICurve
    {
        public Sample At(double ageS) => new(ageS, 0.1);

        public double Ceiling(Sample start, Sample end) => double.NaN;
    }
}
