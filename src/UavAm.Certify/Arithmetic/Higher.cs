using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>Enclosures of erfc, I₀ and J₀. "A&amp;S" is Abramowitz and Stegun's handbook.</summary>
internal static class Higher
{
    // From here on, I₀ is taken from this many terms of its asymptotic series.
    private const double LargeI0 = 100;
    private const int AsymptoticTerms = 12;

    private static readonly Interval RootPi = Pi.Sqrt();

    public static Interval Erfc(Interval x)
    {
        var bell = Exp(-x.Square()) / RootPi;
        if (!(x.Low >= 2))
        {
            var erf = 2 * x * bell * Series(2 * x.Square(), n => 2 * n + 1); // A&S 7.1.6
            return (1 - erf).Clip(0, 2);
        }

        // A&S 7.1.14: erfc = bell/(x + ½/(x + 1/(x + …))). Every part is positive, so whatever follows the last level
        // leaves its denominator above x. The number of levels decides only how narrow the answer is.
        var denominator = new Interval(x.Low, double.MaxValue);
        var levels = 8 + (int)(160 / (x.Low * x.Low));
        for (var level = levels; level > 0; level--)
        {
            denominator = x + level / 2.0 / denominator;
        }

        return (bell / denominator).Clip(0, 2);
    }

    /// <summary>ln I₀(x) for x ≥ 0, with its relative accuracy near 0.</summary>
    public static Interval LogI0(Interval x)
    {
        if (x.Low >= LargeI0)
        {
            return x + Log(ScaledI0(x));
        }

        var tail = BesselTail(x.Square() / 4);
        return tail.High < 1 ? LogOnePlus(tail) : Log(1 + tail);
    }

    /// <summary>
    /// e⁻ˣ I₀(x) = (1/π) ∫₀² e^(−xu) (2u − u²)^(−½) du. Expanding (1 − u/2)^(−½) on u ≤ 1 gives the asymptotic series,
    /// with a remainder between 0 and twice the first term left out. What lies past u = 1 is below e⁻ˣ &lt; 1e-43.
    /// </summary>
    public static Interval ScaledI0(Interval x)
    {
        if (!(x.Low >= LargeI0))
        {
            return Exp(-x) * (1 + BesselTail(x.Square() / 4));
        }

        Interval sum = 0;
        Interval term = 1;
        for (var k = 1; k <= AsymptoticTerms; k++)
        {
            var odd = 2 * k - 1;
            sum += term;
            term = term * (odd * odd) / (8 * k * x);
        }

        var remainder = new Interval(0, 2) * term;
        return (sum + remainder) / (2 * Pi * x).Sqrt() + Interval.PlusMinus(1e-43);
    }

    /// <summary>1 − J₀(x).</summary>
    public static Interval OneMinusJ0(Interval x) => -BesselTail(-x.Square() / 4);

    /// <summary>Σ yᵏ/k!² from k = 1. That is I₀(x) − 1 at y = x²/4, and J₀(x) − 1 at y = −x²/4.</summary>
    private static Interval BesselTail(Interval y) => y * Series(y, n => (n + 1) * (n + 1));
}
