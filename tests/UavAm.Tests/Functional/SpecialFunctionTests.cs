using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace UavAm.Tests;

public class SpecialFunctionTests
{
    [Theory]
    [InlineData("q", "x")]
    [InlineData("q_inverse", "p")]
    [InlineData("scaled_i0", "x")]
    [InlineData("j0", "x")]
    public void Special_functions_match_mpmath(string name, string argument)
    {
        Func<double, double> function = name switch
        {
            "q" => Special.Q,
            "q_inverse" => Special.InverseQ,
            "scaled_i0" => x => Math.Exp(Special.LogScaledI0(x)),
            _ => x => 1 - Special.OneMinusJ0(x),
        };
        Assert.All(Repository.Special(name), row =>
            Close(row.Number("value"), function(row.Number(argument)), 1e-11));
    }

    [Fact]
    public void The_tails_of_a_vector_keep_twelve_digits() =>
        Assert.All(Generate.LinearSpaced(4096, 0, 14).Chunk(Vector<double>.Count), xs =>
        {
            var tails = GaussianTail.OfSquares(new Vector<double>(xs) * new Vector<double>(xs));
            Assert.All(xs, (x, lane) => Close(SpecialFunctions.Erfc(x / Math.Sqrt(2)) / 2, tails[lane], 2e-13));
        });

    [Fact]
    public void Wobble_staleness_matches_equation_25_as_printed() =>
        Assert.All(Repository.Special("wobble_loss"), row =>
        {
            var settings = new ScenarioSettings
            {
                CarrierGhz = row.Number("carrier_ghz"),
                WobbleHz = row.Number("wobble_hz"),
                WobbleDecayPerS = row.Number("wobble_decay_per_s"),
                WobbleDriftMm = row.Number("wobble_drift_mm"),
            };
            Close(
                row.Number("value"),
                Scenario.Create(settings).Bind(Autocorrelation.Of).Right().RawAt(row.Number("age_s")).Loss,
                1e-11);
        });

    [Fact]
    public void MathNet_I0_overflows_and_loses_small_arguments()
    {
        Assert.False(double.IsFinite(SpecialFunctions.BesselI0(714)));
        Assert.True(Math.Abs(Math.Log(SpecialFunctions.BesselI0(1e-7)) / 2.5e-15 - 1) > 1e-3);
        Close(2.5e-15, Special.LogI0(1e-7), 1e-13);
        Close(714 - Math.Log(2 * Math.PI * 714) / 2 + 1 / (8.0 * 714), Special.LogI0(714), 1e-9);
    }

    [Fact]
    public void MathNet_J0_loses_small_arguments()
    {
        Assert.True(Math.Abs((1 - SpecialFunctions.BesselJ(0, 1e-7)) / 2.5e-15 - 1) > 1e-3);
        Close(2.5e-15, Special.OneMinusJ0(1e-7), 1e-13);
    }

    [Fact]
    public void MathNet_root_finders_can_land_on_the_unsafe_side()
    {
        double[] levels = [.. Enumerable.Range(1, 40).Select(i => i / 41.0)];
        Assert.Contains(levels, level =>
            Math.Pow(MathNet.Numerics.RootFinding.Brent.FindRoot(x => x * x - level, 0, 1, 1e-9), 2) > level);
        Assert.Contains(levels, level =>
            Math.Pow(MathNet.Numerics.RootFinding.Bisection.FindRoot(x => x * x - level, 0, 1, 1e-9), 2) > level);
        Assert.All(levels, level =>
            Assert.InRange(new Power(2, level).At(Bracket.Bisect(new Power(2, level), 0, 1, 1e-9)), -1e-9, 0));
        Assert.All(levels, level =>
            Assert.InRange(new Power(2, level).At(Bracket.Secant(new Power(2, level), 0, 1, 1e-9)), -1e-9, 0));
    }

    [Fact]
    public void A_search_without_tolerance_ends_on_the_last_safe_double()
    {
        Assert.Equal(0.3, Bracket.Secant(new Cliff(0.3), 0, 1, 0));
        Assert.Equal(0.3, Bracket.Bisect(new Cliff(0.3), 0, 1, 0));
        Assert.Equal(1, Bracket.Secant(new Cliff(2), 0, 1, 0));
    }

    [Theory]
    [InlineData(1, 0.2, 2e-6)]
    [InlineData(3, 0.9, 2e-6)]
    [InlineData(0.01, 0.99, 1e-3)] // so flat that the rough answer is far off
    public void A_narrow_bracket_has_the_root_between_its_ends(double exponent, double level, double mostShare)
    {
        var root = Math.Pow(level, 1 / exponent);
        var (safe, over) = Bracket.Narrow(new Power(exponent, level), 0, 1, share: 1e-6);
        Assert.InRange(root, safe * (1 - 1e-14), over);
        Assert.InRange(over - safe, 0, mostShare * root);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(3)]
    public void The_secant_method_finds_a_root(double exponent) =>
        Close(Math.Pow(0.2, 1 / exponent), Bracket.Secant(new Power(exponent, 0.2), 0.01, 1, 1e-13), 1e-12);

    [Fact]
    public void MathNet_quadrature_misses_a_leap_at_the_end()
    {
        static double Leap(double x) => 1 + 5e8 * Math.Max(x - (1 - 1e-8), 0) / 1e-8;
        Close(1, GaussKronrodRule.Integrate(Leap, 0, 1, out _, out _), 1e-9);
        Close(3.5, Quadrature.Integrate(Leap, 0, 1, 1e-7, 0), 1e-6);
    }

    [Fact]
    [Slow]
    public void Quadrature_has_no_last_panel()
    {
        // A kink at each whole number, as a long table has, needs several panels. From k to k + 1 the area is k + ⅓.
        const int Kinks = 5003;
        static double Kinked(double x) => Math.Floor(x) + Math.Pow(x - Math.Floor(x), 2);
        Close(Kinks * (Kinks - 1) / 2.0 + Kinks / 3.0, Quadrature.Integrate(Kinked, 0, Kinks, 1e-11, 0), 1e-10);
    }

    [Fact]
    [Slow]
    public void Quadrature_ends_even_for_noise_or_an_accuracy_beyond_the_doubles()
    {
        Assert.InRange(Quadrature.Integrate(x => x + Math.Sin(1e12 * x) / 10, 0, 1, 1e-4, 0), 0.4, 0.6);
        Close(0.7, Quadrature.Integrate(x => x > 0.3 ? 1 : 0, 0, 1, 1e-30, 0), 1e-15);
    }

    private readonly struct Power(double exponent, double level) : Bracket.IExcess
    {
        public double At(double x)
        {
            return Math.Pow(x, exponent) - level;
        }
    }

    private readonly struct Cliff(double edge) : Bracket.IExcess
    {
        public double At(double x) => x <= edge ? -1 : 1e-9;
    }
}
