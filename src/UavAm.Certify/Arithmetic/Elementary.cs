namespace UavAm.Certify;

/// <summary>Enclosures of exp, log, sin and cos, from series with bounded remainders.</summary>
internal static class Elementary
{
    public static readonly Interval Pi = Interval.Around(3.14159265358979323846);

    // These decide how narrow an answer is, never whether it is true.
    private const int MostTerms = 400;
    private const double Negligible = 1e-18;

    // A double's exponent lies above its 52 bits of fraction, with this bias.
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    // A power of two, so that dividing by it is exact.
    private const int OctaveParts = 256;

    private static readonly Interval Ln2 = Interval.Around(0.69314718055994530942);
    private static readonly Interval Ln10 = Interval.Around(2.30258509299404568402);

    // 2^(j/256).
    private static readonly Interval[] PartPowers =
        [.. Enumerable.Range(0, OctaveParts).Select(j => Series((double)j / OctaveParts * Ln2, n => n))];

    /// <summary>
    /// 1 + x/d(1) + x²/(d(1) d(2)) + …, for whole numbers d that rise. Once the next ratio is at most ½ in magnitude,
    /// all the terms after one add up to no more than its magnitude.
    /// </summary>
    public static Interval Series(Interval x, Func<int, int> divisor)
    {
        Interval sum = 1;
        Interval term = 1;
        for (var k = 1; k < MostTerms; k++)
        {
            term = term * x / divisor(k);
            sum += term;
            var isNegligible = term.Mag <= Negligible * Math.Max(sum.Mag, 1);
            if (isNegligible && 2 * x.Mag <= divisor(k + 1))
            {
                return sum + Interval.PlusMinus(term.Mag);
            }
        }

        return Interval.Everything;
    }

    /// <summary>2ᵏ 2^(j/256) eʳ, with r = x − (k + j/256) ln 2. So small an r needs few terms.</summary>
    public static Interval Exp(Interval x)
    {
        if (!(x.Mag < 700))
        {
            var low = x.Low > 0 ? 1 : 0;
            var high = x.High <= -700 ? 1e-304 : double.PositiveInfinity; // e⁻⁷⁰⁰ is 9.9e-305
            return new(low, high);
        }

        var parts = (int)Math.Floor(x.Low / Ln2.Low * OctaveParts);
        var j = parts & (OctaveParts - 1);
        var k = (parts - j) / OctaveParts;
        var r = x - (double)parts / OctaveParts * Ln2;
        return (Series(r, n => n) * PartPowers[j] * PowerOfTwo(k)).AtLeast(0);
    }

    /// <summary>1 − e⁻ˣ for x ≥ 0. Near 0 it is x (1 − x/2 + x²/6 − …), which keeps its relative accuracy.</summary>
    public static Interval OneMinusExp(Interval x) => x.High < 0.5 ? x * Series(-x, n => n + 1) : 1 - Exp(-x);

    /// <summary>k ln 2 + ln(x/2ᵏ), where k is the binary exponent of x.</summary>
    public static Interval Log(Interval x)
    {
        if (!(x.Low > 1e-300 && x.High < 1e300))
        {
            return Interval.Everything;
        }

        var k = (int)(BitConverter.DoubleToInt64Bits(x.Low) >> FractionBits) - ExponentBias;
        return k * Ln2 + LogOnePlus(x / PowerOfTwo(k) - 1);
    }

    /// <summary>ln(1 + y) = 2(z + z³/3 + …), with z = y/(2 + y).</summary>
    public static Interval LogOnePlus(Interval y)
    {
        var z = y / (2 + y);
        if (!(z.Mag < 1))
        {
            return Interval.Everything;
        }

        Interval sum = 0;
        var power = z;
        for (var n = 1; n < MostTerms && power.Mag > Negligible * z.Mag + 1e-300; n += 2)
        {
            sum += power / n;
            power *= z.Square();
        }

        // The terms from zⁿ on add up to at most |z|ⁿ/(1 − z²).
        var rest = Interval.PlusMinus(power.Mag) / (1 - z.Square());
        return 2 * (sum + rest);
    }

    public static Interval Sin(Interval x)
    {
        var angle = Reduced(x);
        return angle * Sinc(angle);
    }

    /// <summary>1 − x²/2! + x⁴/4! − ….</summary>
    public static Interval Cos(Interval x) => Series(-Reduced(x).Square(), n => (2 * n - 1) * 2 * n);

    /// <summary>sin(x)/x = 1 − x²/3! + x⁴/5! − ….</summary>
    public static Interval Sinc(Interval x) =>
        x.Mag < 4 ? Series(-x.Square(), n => 2 * n * (2 * n + 1)) : Sin(x) / x;

    public static Interval FromDecibels(Interval db) => Exp(db * Ln10 / 10);

    public static Interval ToDecibels(Interval ratio) => 10 * Log(ratio) / Ln10;

    /// <summary>Less a whole number of turns. An argument too wide for that becomes more than a whole turn.</summary>
    private static Interval Reduced(Interval x)
    {
        var turns = Math.Round(x.Low / (2 * Pi.Low));
        var rest = x - turns * 2 * Pi;
        return rest.Mag < 4 ? rest : Interval.PlusMinus(3.5);
    }

    private static double PowerOfTwo(int k) => BitConverter.Int64BitsToDouble((long)(k + ExponentBias) << FractionBits);
}
