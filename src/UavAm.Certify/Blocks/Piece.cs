namespace UavAm.Certify;

/// <summary>
/// A part of the range of a random variable x, and a function of x that a bound needs. Its halves are made when they
/// are first asked for, and then serve every bound of a check.
/// </summary>
internal sealed class Piece
{
    /// <summary>A Gaussian variable is followed to so many deviations.</summary>
    public const double Far = 8;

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

    /// <summary>All ends are exact in binary, so this is too.</summary>
    public double HalfWidth => (end - start) / 2;

    public bool IsDivisible => HalfWidth > 1e-13;

    public Piece[] Halves => field ??= [part!(start, start + HalfWidth), part(start + HalfWidth, end)];

    /// <summary>Its two halves, seen from the middle.</summary>
    private (Side Below, Side Above) Sides { get; init; }

    /// <summary>One value, which is certain.</summary>
    public static Piece Atom(Interval value) => Atom(value, chance: 1);

    /// <summary>A value that lies in a range, and has some chance.</summary>
    public static Piece Atom(Interval value, Interval chance) =>
        new(0, 0, part: null) { Over = (value, 0), AtMiddle = value, Chance = chance };

    /// <summary>Of x ~ N(0, 1), between two ends on one side of 0. A weight multiplies its density.</summary>
    public static Piece Normal(
        double start, double end, Func<Interval, (Interval Value, Interval Slope)> function, double weight = 1)
    {
        var middle = (start + end) / 2;
        var below = Side.Normal(-middle, -start, weight);
        var above = Side.Normal(middle, end, weight);
        return new(start, end, (from, to) => Normal(from, to, function, weight))
        {
            Over = function(new(start, end)),
            AtMiddle = function(middle).Value,
            Chance = (below.M0 + above.M0).AtLeast(0),
            Sides = (below, above),
        };
    }

    /// <summary>cos² φ, where φ = πx/2 and x is even from 0 to 1. It falls, with the slope −(π/2) sin πx.</summary>
    public static Piece Cosine2(double start, double end)
    {
        var sine = Elementary.Sin(Elementary.Pi * start).Join(Elementary.Sin(Elementary.Pi * end));
        var slope = -Elementary.Pi / 2 * (start < 0.5 && end > 0.5 ? sine.Join(1) : sine);
        var side = Side.Level((end - start) / 2);
        return new(start, end, Cosine2)
        {
            Over = (At(start).Join(At(end)), slope),
            AtMiddle = At((start + end) / 2),
            Chance = end - start,
            Sides = (side, side),
        };

        static Interval At(double x) => Elementary.Cos(Elementary.Pi * x / 2).Square();
    }

    /// <summary>
    /// The integral of exp(−g t) times the density, with t from −1 to 1 across the piece. The slope g may vary within
    /// a range from −1 to 1.
    /// </summary>
    public Interval OfExp(Interval g) => HalfWidth > 0 ? Sides.Below.OfExp(g) + Sides.Above.OfExp(-g) : Chance;
}
