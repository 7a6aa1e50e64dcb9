namespace UavAm.Functional;

/// <summary>
/// Finds where a rising function of x ≥ 0 crosses 0, and returns the safe end of the bracket.
/// MathNet's root finders return a point on either side, and a plan needs to know which.
/// A search ends within <c>tolerance</c> below 0, or where no double lies between the ends.
/// </summary>
internal static class Bracket
{
    private const int MostSecants = 40;
    private const double Widening = 16;

    /// <summary>A function that is at most 0 where its argument is safe. A struct of it allocates nothing.</summary>
    internal interface IExcess
    {
        double At(double x);
    }

    /// <summary>
    /// Above 0 exactly where a bound is above its target. 1/ln(bound) is nearly proportional to the noise, which suits
    /// the secant method, and is finite where the bound underflows. Capping and halving keep the logarithm from 0.
    /// </summary>
    public static double Excess(double value, double target)
    {
        var capped = Math.Min(value, 1);
        return Math.Log(target / 2) / Math.Log(capped / 2) - 1;
    }

    /// <summary>Halves the number of doubles between the ends, so 64 halvings close any bracket.</summary>
    public static double Middle(double low, double high)
    {
        var lowPlace = BitConverter.DoubleToUInt64Bits(low);
        var highPlace = BitConverter.DoubleToUInt64Bits(high);
        return BitConverter.UInt64BitsToDouble((lowPlace + highPlace) / 2);
    }

    public static double Bisect<T>(T excess, double safe, double over, double tolerance)
        where T : struct, IExcess
    {
        for (var x = Middle(safe, over); x > safe; x = Middle(safe, over))
        {
            var value = excess.At(x);
            if (value < -tolerance)
            {
                safe = x;
            }
            else if (value <= 0)
            {
                return x;
            }
            else
            {
                over = x;
            }
        }

        return safe;
    }

    /// <summary>The greatest x at which a rising chance is within a target; 0 if it never is.</summary>
    public static double MostWithin(Func<double, double> chance, double target, double over, double tolerance)
    {
        var least = chance(0);
        return least < target ? Secant(x => Excess(x > 0 ? chance(x) : least, target), safe: 0, over, tolerance) : 0;
    }

    public static double Secant(Func<double, double> excess, double safe, double over, double tolerance) =>
        Secant(new Function(excess), safe, over, tolerance);

    /// <summary>
    /// The Anderson–Björck secant method, aimed at the middle of the tolerance. Bisection ends a stall.
    /// </summary>
    public static double Secant<T>(T excess, double safe, double over, double tolerance)
        where T : struct, IExcess
    {
        var aim = tolerance / 2;
        var below = excess.At(safe) + aim;
        var above = excess.At(over) + aim;
        if (above <= aim)
        {
            return over;
        }

        for (var i = 0; i < MostSecants && Middle(safe, over) > safe; i++)
        {
            var onChord = safe + (over - safe) * below / (below - above);
            var x = onChord > safe && onChord < over ? onChord : Middle(safe, over);
            var value = excess.At(x) + aim;
            if (Math.Abs(value) <= aim)
            {
                return x;
            }

            if (value < 0)
            {
                above *= Damping(value, below);
                safe = x;
                below = value;
            }
            else
            {
                below *= Damping(value, above);
                over = x;
                above = value;
            }
        }

        return Bisect(excess, safe, over, tolerance);
    }

    /// <summary>
    /// A bracket about as wide as a share of its safe end, if the excess is roughly proportional to x. Its safe end is
    /// a rough answer, and the other moves away from that until it is over.
    /// </summary>
    public static (double Safe, double Over) Narrow<T>(T excess, double safe, double over, double share)
        where T : struct, IExcess
    {
        safe = Secant(excess, safe, over, tolerance: share / Widening);
        for (var width = share * safe; width > 0 && safe + width < over; width *= Widening)
        {
            if (excess.At(safe + width) > 0)
            {
                return (safe, safe + width);
            }

            safe += width;
        }

        return (safe, over);
    }

    /// <summary>What shrinks the value at the end that stays, so that the next chord moves that end too.</summary>
    private static double Damping(double value, double replaced)
    {
        var factor = 1 - value / replaced;
        return factor > 0 ? factor : 0.5;
    }

    private readonly record struct Function(Func<double, double> Of) : IExcess
    {
        public double At(double x) => Of(x);
    }
}
