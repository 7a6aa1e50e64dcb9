using System.Runtime.Intrinsics;

namespace UavAm.Functional;

/// <summary>Special functions, in the forms that keep their relative accuracy where the planner needs it.</summary>
internal static class Special
{
    /// <summary>The first zero of J₀.</summary>
    public const double J0Zero = 2.404825557695773;

    public static double Q(double x) => SpecialFunctions.Erfc(x * Constants.Sqrt1Over2) / 2;

    public static double InverseQ(double p) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);

    /// <summary>φ = −Q′.</summary>
    public static double NormalDensity(double x) => Math.Exp(-x * x / 2) * Constants.InvSqrt2Pi;

    /// <summary>eˣ of eight values. It stops at e⁻⁶⁰⁰, under which the runtime would take them one by one.</summary>
    [MethodImpl(HotPath.Inline)]
    public static Vector512<double> Exp(Vector512<double> x) =>
        Vector512.Exp(Vector512.MaxNative(x, Vector512.Create(-600.0)));

    /// <summary>sin x of eight values from 0 to π/2, to 6e-8 of itself, by its series.</summary>
    [MethodImpl(HotPath.Inline)]
    public static Vector512<double> Sine(Vector512<double> x)
    {
        // x (1 − x²/(2·3) (1 − x²/(4·5) (1 − …)))
        var square = x * x;
        var sum = Vector512<double>.One - square * (1.0 / (10 * 11));
        sum = Vector512<double>.One - square * (1.0 / (8 * 9)) * sum;
        sum = Vector512<double>.One - square * (1.0 / (6 * 7)) * sum;
        sum = Vector512<double>.One - square * (1.0 / (4 * 5)) * sum;
        return x - x * square * (1.0 / (2 * 3)) * sum;
    }

    /// <summary>E(x) = eˣ − 1 − x, by its series where the subtraction would cancel.</summary>
    public static Complex ExpRemainder(Complex x)
    {
        if (Math.Abs(x.Real) + Math.Abs(x.Imaginary) >= 0.5)
        {
            return Complex.Exp(x) - 1 - x;
        }

        // x²/2 × (1 + x/3 × (1 + x/4 × (1 + …)))
        var sum = Complex.One;
        for (var k = 15; k > 2; k--)
        {
            sum = 1 + x * (1.0 / k) * sum;
        }

        return x * x * sum / 2;
    }

    /// <summary>1 − e⁻ˣ.</summary>
    public static double OneMinusExp(double x) => x < 0.5 ? x - ExpRemainder(-x).Real : 1 - Math.Exp(-x);

    /// <summary>ln I₀(x) for x ≥ 0.</summary>
    public static double LogI0(double x)
    {
        if (x >= 2)
        {
            return x + LogScaledI0(x);
        }

        // ln(1 + y) = 2 atanh(y/(2 + y)), which never forms 1 + y.
        var y = BesselTail(x * x / 4);
        return 2 * Math.Atanh(y / (2 + y));
    }

    /// <summary>ln(e⁻ˣ I₀(x)). I₀ itself overflows near 713.</summary>
    public static double LogScaledI0(double x) =>
        Math.Log(x < 700 ? SpecialFunctions.BesselI0(x) * Math.Exp(-x) : ScaledI0Asymptote(x));

    /// <summary>1 − J₀(x) up to the first zero.</summary>
    public static double OneMinusJ0(double x) => -BesselTail(-x * x / 4);

    /// <summary>Σ yᵏ/k!² from k = 1, for |y| up to 1.5.</summary>
    private static double BesselTail(double y)
    {
        var sum = 0.0;
        for (var k = 14; k > 0; k--)
        {
            sum = y / (k * k) * (1 + sum);
        }

        return sum;
    }

    /// <summary>e⁻ˣ I₀(x), by Abramowitz and Stegun 9.7.1.</summary>
    private static double ScaledI0Asymptote(double x)
    {
        var sum = 1.0;
        for (var k = 5; k > 0; k--)
        {
            sum = 1 + (2 * k - 1) * (2 * k - 1) / (8 * k * x) * sum;
        }

        return sum / Math.Sqrt(Constants.Pi2 * x);
    }
}
