using System.Numerics;
using MathNet.Numerics.Distributions;
using UavAm.Certify;

namespace UavAm.Tests;

/// <summary>The parts of the checker's bounds with a common phase and with pilots, against their definitions.</summary>
public class PartEnclosureTests
{
    private static readonly Complex[] Irregular =
        [new(3, 1), new(-1, 0.2), new(0.1, -2), new(0.4, 0.3), new(2.9, 1.1), new(-3, -1), new(0, 1), new(1, -1)];

    // It makes four times a margin the argument of Q.
    private static readonly TurnedSum.Noise Eighth = new(Thermal: 0.125, Own: 0, PerGain: 1, Scatter: null);

    [Theory]
    [InlineData(0.1, 0.9)]
    [InlineData(1, 2)]
    [InlineData(1.7, 2.5)]
    [InlineData(3, 3.2)]
    public void A_cell_of_angles_has_the_range_of_its_sine_and_versine(double from, double to)
    {
        var angles = MathNet.Numerics.Generate.LinearSpaced(20_001, from, to);
        var (sine, versine) = Angle.At(from, 1).UpTo(Angle.At(to, 1));
        Spans(sine, angles.Select(Math.Sin));
        Spans(versine, angles.Select(angle => 1 - Math.Cos(angle)));

        static void Spans(Interval range, IEnumerable<double> values)
        {
            Assert.InRange(values.Min() - range.Low, -1e-15, 1e-8);
            Assert.InRange(range.High - values.Max(), -1e-15, 1e-8);
        }
    }

    [Theory]
    [InlineData(0, 0.01, 0.3)]
    [InlineData(0, 1.2, 1.56)]
    [InlineData(6, 1, 2)]
    [InlineData(20, 2, 9)]
    public void The_fading_and_its_slope_are_enclosed_over_a_range_of_moves(double kDb, double from, double to)
    {
        var scattered = 1 / (Math.Pow(10, kDb / 10) + 1);
        var (odds, slope) = new Certify.Scatter(kDb).WithSlope(new(from, to));
        Close(Odds(from), odds.Low, 1e-10);
        Close(Odds(to), odds.High, 1e-10);
        Assert.All(MathNet.Numerics.Generate.LinearSpaced(50, from, to - 1e-5), x =>
            Assert.InRange((Odds(x + 1e-5) - Odds(x)) / 1e-5, slope.Low - 1e-9, slope.High + 1e-9));

        // 1/C² − 1 of two opposed rays.
        double Odds(double x)
        {
            var turn = Complex.FromPolarCoordinates(1, Math.Min(x, Math.PI / 2));
            return 1 / Math.Pow(((1 - scattered) * turn + scattered / turn).Magnitude, 2) - 1;
        }
    }

    [Fact]
    public void A_range_of_correlations_is_a_range_of_variances()
    {
        var staleness = new Certify.CommonPhase(new()).StalenessOfCorrelation(new(Math.Exp(-1.5), Math.Exp(-0.5)));
        Close(0.5, staleness.Low, 1e-13);
        Close(0.75, staleness.High, 1e-13);
    }

    [Fact]
    public void The_oscillators_curve_may_be_asked_in_any_order()
    {
        var link = new ScenarioSettings { DriftTable = [new(0, 0), new(2, 1), new(4, 0), new(9, 3)], LinewidthHz = 5 };
        var curve = new Certify.CommonPhase(link).Curve(new(Budget.Usual));
        Assert.All(new (double AgeMs, double WorstMm)[] { (9, 3), (1, 0.5), (5, 1), (1.5, 0.75), (9, 3) }, each =>
        {
            var variance = Math.Pow(Flights.WaveNumber * each.WorstMm / 1e3, 2) + Math.Tau * 5 * each.AgeMs / 1e3;
            Close(variance / (1 + variance), curve.At(each.AgeMs / 1e3).Staleness.Low, 1e-9);
        });
    }

    [Fact]
    public void The_oscillators_curve_searches_each_age_once()
    {
        var budget = new Budget(1000);
        var link = new ScenarioSettings { WobbleHz = 90, WobbleDriftMm = 0.5, LinewidthHz = 1 };
        var curve = new Certify.CommonPhase(link).Curve(budget);
        var first = curve.At(0.03);
        Assert.All(Enumerable.Range(0, 5), _ => Assert.Equal(first, curve.At(0.03)));
        Assert.False(budget.IsSpent);
    }

    [Fact]
    public void A_far_pair_of_many_irregular_ones_still_counts()
    {
        var random = new Random(4);
        Complex[] points = [.. Enumerable.Range(0, 1024).Select(_ => new Complex(random.NextDouble(), random.Next(9)))];
        var pairs = Pairs.InPlane(points, scale2: 1)[0].Value;
        var strongest = points.MaxBy(point => point.Magnitude);
        var distances = points.Where(point => point != strongest).Select(point => (point - strongest).Magnitude);

        Assert.Equal(1024 * 10 / 2, pairs.Groups.Sum(group => group.Bits));
        Assert.All(distances.Order().Zip(pairs.Groups, (distance, group) => (distance, group)), each =>
            Close(each.distance * each.distance, each.group.Distance2.Low, 1e-14));
    }

    /// <summary>A term that is over ½ at every angle needs no narrower cell if that is its cap.</summary>
    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(1, 1)]
    public void A_term_at_its_cap_is_settled(double cap, int open)
    {
        var sum = new TurnedSum(TurnedPairs.OnCircle(4), rate: 2, Eighth, cap, negligible: 0, new(Budget.Usual));
        var past = new TurnedSum.Term(Half: -0.1, Along: 0, Across: 0, Energy: 0, Unfaded: 1, Bits: 1);
        var whole = new TurnedSum.Cell(Angle.Zero, Angle.Zero, 0, [past], 0);
        Assert.Equal(open, sum.Within(whole, Angle.Zero, Angle.Zero).Open.Length);
    }

    [Fact]
    public void No_pair_is_nearer_than_its_band_says_and_the_first_band_says_the_most_that_it_can()
    {
        var pairs = TurnedPairs.InPlane(Irregular, scale2: 9);
        var all = pairs.Bands.SelectMany(band => band.Pairs.Value).ToList();
        Close(3 * Math.Sqrt(10), pairs.MostRadius, 1e-14);
        Close(1.5 * Math.Sqrt(0.02), pairs.Bands[0].LeastHalf, 1e-14);
        Assert.Equal(8 * 8 * 3 / 2, all.Sum(pair => pair.Bits));
        Assert.All(pairs.Bands, band => Assert.All(band.Pairs.Value, pair =>
            Assert.InRange(pair.Half.High, band.LeastHalf, 1.42 * band.LeastHalf)));

        // Five roundings of |s| on either side, and a few more of the arithmetic.
        Assert.All(all, pair => Assert.InRange((pair.Along.High - pair.Along.Low) / pairs.MostRadius, 4.9e-16, 5e-15));
    }

    [Theory]
    [InlineData(1, 1e-30)]
    [InlineData(1, 1e-3)]
    [InlineData(0.5, 1e-3)]
    public void A_cell_encloses_the_union_bound_at_each_of_its_angles(double cap, double negligible)
    {
        var pairs = TurnedPairs.InPlane(Irregular, scale2: 1);
        var sum = new TurnedSum(pairs, rate: 3, Eighth, cap, negligible, new(Budget.Usual));
        Close(Math.Sqrt(0.02 / 10) / 2, sum.FirstAngle, 1e-14);
        Assert.All([0, 0.1, 0.4, 0.7], theta =>
        {
            var cell = sum.Over(Angle.At(theta, 1), Angle.At(theta + 1e-5, 1)).Value;
            Assert.InRange(Literal(theta), cell.Low, cell.High);
            Assert.InRange(cell.High - cell.Low, 0, 1e-3 + negligible);
        });

        double Literal(double theta) => (
            from sent in Irregular.Index()
            from other in Irregular.Index()
            where sent.Index != other.Index
            from sign in new[] { 1, -1 }
            let turned = sent.Item * Complex.FromPolarCoordinates(1, sign * theta)
            let lead = Math.Pow((turned - other.Item).Magnitude, 2) - Math.Pow((turned - sent.Item).Magnitude, 2)
            let error = Normal.CDF(0, 1, -4 * lead / (2 * (sent.Item - other.Item).Magnitude))
            select int.PopCount(sent.Index ^ other.Index) * Math.Min(error, cap)).Sum() / (2 * 8 * 3);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(0.3)]
    [InlineData(0.9)]
    public void The_turn_since_a_burst_keeps_its_digits(double lost)
    {
        var turn = new Certify.Dmrs(new(), lost, intervalS: 1e-4).At(snr: 10, staleness: 0)![0].Errors.Turn;
        Close(-MathNet.Numerics.SpecialFunctions.Log1p(-lost), turn.Low, 1e-13);
        Close(-MathNet.Numerics.SpecialFunctions.Log1p(-lost), turn.High, 1e-13);
    }

    [Fact]
    public void With_no_signal_left_every_symbol_is_a_guess()
    {
        var link = ScenarioOf(Piloted.Paper).Settings with { DopplerHz = 5 };
        var bursts = new Certify.Dmrs(link, moved: 1, intervalS: 1e-4);
        var bound = new Certify.PilotUnion(link, new(link), bursts, new(Budget.Usual));

        Assert.Null(bursts.At(snr: 10, staleness: 1));
        Assert.Null(bursts.At(snr: 1e-101, staleness: 0));
        Assert.Equal(double.PositiveInfinity, bursts.At(snr: 10, staleness: 0)![0].Errors.Turn.High);
        Assert.Equal(new(0.48, 0.5), bound.At(1, 35, staleness: 1));
        Assert.Equal(1, bound.At(4, 35, staleness: 1));
    }

    [Fact]
    public void Sums_and_products_of_either_sign_are_enclosed()
    {
        Close(-5, Interval.Sum([2.0, -7], Interval.Exact).Low, 1e-15);
        Interval[] factors = [new(-3, 1), new(-1, 5), new(-7, -2), new(2, 4)];
        Assert.All(factors, x => Assert.All(factors, y =>
        {
            double[] corners = [x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High];
            Close(corners.Min(), (x * y).Low, 1e-15);
            Close(corners.Max(), (x * y).High, 1e-15);
        }));
    }

    [Fact]
    public void The_tail_comes_from_its_grid_only_where_that_is_narrow_enough()
    {
        Assert.Equal(Gaussian.RoughQ(0.3), Gaussian.Q(0.3, allowedWidth: 1e-3));
        Close(0.382088577811047, Gaussian.Q(0.3, allowedWidth: 1e-5).High, 1e-13);
        Assert.Equal(new(0, 1e-197), Gaussian.Q(35));
    }

    [Fact]
    public void A_logarithm_outside_the_range_of_doubles_says_nothing_false()
    {
        Assert.All([new Interval(0, 1), new(1, double.PositiveInfinity), new(-1, 1)], x =>
            Assert.Equal(Interval.Everything, Elementary.Log(x)));
    }
}
