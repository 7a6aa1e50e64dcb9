namespace UavAm.Certify;

/// <summary>
/// A range that contains a real number. IEEE 754 rounds + − × ÷ √ to the nearest double, so one double further out
/// on each side contains the exact result. A NaN end passes no comparison, and so proves nothing.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>What stands for a number of which nothing is known.</summary>
    public static Interval Everything => PlusMinus(double.PositiveInfinity);

    /// <summary>The greatest magnitude in it, which IEEE 1788 calls mag.</summary>
    public double Mag => Math.Max(-Low, High);

    public static implicit operator Interval(double exact) => new(exact, exact);

    public static Interval operator -(Interval x) => new(-x.High, -x.Low);

    public static Interval operator +(Interval x, Interval y) => Outward(x.Low + y.Low, x.High + y.High);

    public static Interval operator -(Interval x, Interval y) => x + -y;

    public static Interval operator *(Interval x, Interval y)
    {
        if (ArePositive(x, y))
        {
            return Outward(x.Low * y.Low, x.High * y.High);
        }

        return Hull(x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High);
    }

    public static Interval operator /(Interval x, Interval y)
    {
        if (ArePositive(x, y))
        {
            return Outward(x.Low / y.High, x.High / y.Low);
        }

        var excludesZero = y.Low > 0 || y.High < 0;
        return excludesZero ? Hull(x.Low / y.Low, x.Low / y.High, x.High / y.Low, x.High / y.High) : Everything;
    }

    /// <summary>A double as an interval, so that the arithmetic that follows is rounded outwards.</summary>
    public static Interval Exact(double value) => value;

    /// <summary>A constant of which the nearest double is known.</summary>
    public static Interval Around(double nearest) => Outward(nearest, nearest);

    public static Interval PlusMinus(double magnitude) => new(-magnitude, magnitude);

    public static Interval Sum<T>(IEnumerable<T> items, Func<T, Interval> term) =>
        items.Aggregate(Exact(0), (sum, item) => sum + term(item));

    public Interval Square() => (Abs() * Abs()).AtLeast(0);

    public Interval Abs()
    {
        var distanceFromZero = Math.Max(Math.Max(Low, -High), 0);
        return new(distanceFromZero, Mag);
    }

    /// <summary>The root of a number that is known not to be negative.</summary>
    public Interval Sqrt() => Outward(Math.Sqrt(Math.Max(Low, 0)), Math.Sqrt(High));

    /// <summary>The number, moved into a range if it lies outside.</summary>
    public Interval Clip(double least, double most) =>
        new(Math.Min(Math.Max(Low, least), most), Math.Min(Math.Max(High, least), most));

    public Interval AtLeast(double least) => Clip(least, double.PositiveInfinity);

    /// <summary>The least interval that contains both.</summary>
    public Interval Join(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>What two enclosures of one number both allow.</summary>
    public Interval Meet(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    /// <summary>The usual case, in which two of the four pairs of ends are enough.</summary>
    private static bool ArePositive(Interval x, Interval y) => x.Low > 0 && y.Low > 0;

    private static Interval Hull(double a, double b, double c, double d)
    {
        var least = Math.Min(Math.Min(a, b), Math.Min(c, d));
        var most = Math.Max(Math.Max(a, b), Math.Max(c, d));
        return Outward(least, most);
    }

    private static Interval Outward(double low, double high) => new(Math.BitDecrement(low), Math.BitIncrement(high));
}
