namespace UavAm.Certify;

/// <summary>
/// A part of the range of a random variable x, and a function of x that a bound needs. Its halves are made when they
/// are first asked for, and then serve every bound of a check.
/// </summary>
internal sealed class Piece
{
    /// <summary>A Gaussian variable is followed to so many deviations.</summary>
    public const double Far = 8;

    private static readonly Interval RootTwoPi = (2 * Elementary.Pi).Sqrt();

    private readonly Func<double, double, Piece>? part;
    private readonly double start;
    private readonly double end;

    private Piece(double start, double end, Func<double, double, Piece>? part)
    {
        this.start = start;
        this.end = end;
        this.part = part;
    }

    /// <summary>The function and its slope, anywhere in the piece.</summary>
    public (Interval Value, Interval Slope) Over { get; private init; }

    /// <summary>The function at the middle.</summary>
    public Interval AtMiddle { get; private init; }

    /// <summary>The chance that x lies in the piece.</summary>
    public Interval Chance { get; private init; }

    /// <summary>The density at the middle, times the width.</summary>
    public Interval RoughChance { get; private init; }

    /// <summary>The slope of −ln(density), anywhere in the piece.</summary>
    public Interval Decay { get; private init; }

    /// <summary>All ends are exact in binary, so this is too.</summary>
    public double HalfWidth => (end - start) / 2;

    public bool IsDivisible => HalfWidth > 1e-13;

    public Piece[] Halves => field ??= [part!(start, start + HalfWidth), part(start + HalfWidth, end)];

    /// <summary>One value, which is certain.</summary>
    public static Piece Atom(Interval value) => Atom(value, chance: 1);

    /// <summary>A value that lies in a range, and has some chance.</summary>
    public static Piece Atom(Interval value, Interval chance) =>
        new(0, 0, part: null) { Over = (value, 0), AtMiddle = value, Chance = chance, RoughChance = chance };

    /// <summary>Of x ~ N(0, 1), between two ends on one side of 0. A weight multiplies its density.</summary>
    public static Piece Normal(
        double start, double end, Func<Interval, (Interval Value, Interval Slope)> function, double weight = 1)
    {
        var middle = Interval.Exact((start + end) / 2);
        var sizes = new Interval(start, end).Abs();
        var width = end - start;

        // A difference of two tails has few digits on a narrow piece, where the density's range has many.
        var chance = width > 1e-4 ? Gaussian.Q(sizes.Low) - Gaussian.Q(sizes.High) : width * DensityAt(sizes);
        return new(start, end, (from, to) => Normal(from, to, function, weight))
        {
            Over = function(new(start, end)),
            AtMiddle = function(middle).Value,
            Chance = (weight * chance).AtLeast(0),
            RoughChance = weight * (width * DensityAt(middle)),
            Decay = new(start, end),
        };

        static Interval DensityAt(Interval x) => Elementary.Exp(-x.Square() / 2) / RootTwoPi;
    }

    /// <summary>cos² φ, where φ = πx/2 and x is even from 0 to 1. It falls, with the slope −(π/2) sin πx.</summary>
    public static Piece Cosine2(double start, double end)
    {
        var sine = Elementary.Sin(Elementary.Pi * start).Join(Elementary.Sin(Elementary.Pi * end));
        var slope = -Elementary.Pi / 2 * (start < 0.5 && end > 0.5 ? sine.Join(1) : sine);
        return new(start, end, Cosine2)
        {
            Over = (At(start).Join(At(end)), slope),
            AtMiddle = At((start + end) / 2),
            Chance = end - start,
            RoughChance = end - start,
        };

        static Interval At(double x) => Elementary.Cos(Elementary.Pi * x / 2).Square();
    }
}
