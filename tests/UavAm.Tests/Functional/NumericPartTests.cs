namespace UavAm.Tests;

/// <summary>The numerical routines on functions with known answers.</summary>
public class NumericPartTests
{
    [Fact]
    public void The_secant_method_aims_at_the_middle_of_its_tolerance()
    {
        Assert.Equal(2.75, Bracket.Secant(x => x - 3, safe: 0, over: 10, tolerance: 0.5), 12);
        Assert.Equal(3, Bracket.Secant(x => x - 3, safe: 0, over: 3, tolerance: 0.5));
    }

    [Fact]
    public void An_exact_zero_is_safe()
    {
        var middle = Bracket.Middle(1, 4);
        Assert.Equal(middle, Bracket.Bisect(new Excess(x => x - middle), safe: 1, over: 4, tolerance: 0));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1)]
    [InlineData(double.PositiveInfinity)]
    public void A_cliff_is_found_to_the_last_double(double height)
    {
        Func<double, double> cliff = x =>
        {
            Assert.InRange(x, 0, 1);
            return x < 0.3 ? -1 : height;
        };
        Assert.Equal(Math.BitDecrement(0.3), Bracket.Secant(cliff, safe: 0, over: 1, tolerance: 1e-9));
    }

    /// <summary>The excess is all but 0 from 1 to the edge, so the rough answer is far from it.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(99.9)]
    public void A_narrow_bracket_moves_on_until_it_holds_the_crossing(double edge)
    {
        var excess = new Excess(x =>
        {
            Assert.InRange(x, 0, 100);
            return x < 1 ? x - 1 : x < edge ? -1e-9 : 99;
        });
        var (safe, over) = Bracket.Narrow(excess, safe: 0, over: 100, share: 1e-3);
        Assert.InRange(edge, safe, over);
        Assert.InRange(safe, 1.2, edge);
    }

    [Fact]
    public void A_polyline_stays_within_its_leeway()
    {
        var line = Polyline.Fit(x => x * x, from: 100, to: 200, share: 1e-4);
        Assert.All(line.Points, point => Assert.InRange(point.X, 100, 200));
        Assert.All(Enumerable.Range(100, 101), x => Close(x * x, line.At(x), 1e-4));
    }

    [Theory]
    [InlineData(0, 1e-30)]
    [InlineData(300, 1e-9 * 300)]
    public void A_polyline_stops_halving_at_a_leap(double leap, double shortest)
    {
        var line = Polyline.Fit(x => x > leap ? 1 : 0, from: 0, to: 1000, share: 1e-12);
        var width = line.Points.First(point => point.X > leap).X - line.Points.Last(point => point.X <= leap).X;
        Assert.InRange(width / shortest / (leap > 0 ? 1 : 1000), 0.24, 0.5);
    }

    [Fact]
    public void A_polyline_of_no_width_is_one_point_and_a_level_is_held_to_its_end()
    {
        Assert.Equal(7, Polyline.Fit(x => 7, from: 2, to: 2, share: 1e-3).At(5));
        var level = new Polyline([1, 2, 3, 4], [5, 3, 3, 0]);
        Assert.Equal([3, 1, 4], new[] { 3.0, 6, 0 }.Select(level.LastAtLeast));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void An_integral_is_as_accurate_at_any_scale(double scale)
    {
        var integral = Quadrature.Integrate(x => scale * Math.Sqrt(x), 0, 1, relative: 1e-6, absolute: 0);
        Close(scale * 2 / 3, integral, 1e-6);
    }

    [Fact]
    public void An_integral_ends_at_a_leap_that_no_double_can_split()
    {
        Assert.Equal(0.7, Quadrature.Integrate(x => x < 0.3 ? 0 : 1, 0, 1, relative: 0, absolute: 0), 14);
    }

    [Fact]
    public void One_less_an_exponential_keeps_its_digits_at_either_end()
    {
        Close(1e-20, Special.OneMinusExp(1e-20), 1e-15);
        Assert.Equal(1, Special.OneMinusExp(1e17));
    }

    [Fact]
    public void A_scan_finds_the_record_peaks_and_gives_up_on_too_many_cells()
    {
        var peaks = PeakScan.Run(t => t * Math.Sin(t), (_, to) => 2 + to, from: 0.5, until: 12, enough: 99)!;
        Assert.Equal([2.02876, 7.97867, 12], peaks.Select(peak => Math.Round(peak, 5)));
        Assert.Equal(2 + 1, PeakScan.Run(t => t, (_, _) => 0, from: 2, until: 66, enough: 2.5)![^1]);
        Assert.Null(PeakScan.Run(_ => 1, (_, _) => 1e30, from: 0, until: 1, enough: 2));
    }

    private readonly record struct Excess(Func<double, double> Of) : Bracket.IExcess
    {
        public double At(double x) => Of(x);
    }
}
