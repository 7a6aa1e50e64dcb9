namespace UavAm.Certify;

/// <summary>
/// Encloses a weighted sum of means of exp(−h) over three independent variables, where h = max(spare, 0)/spread. The
/// box that leaves the most in doubt is halved. docs/proof.md derives the enclosure of a box.
/// </summary>
/// <param name="budget">The work that is left.</param>
internal sealed class Cubature(Budget budget)
{
    // These decide how narrow an answer is, never whether it is true.
    private const int MostBoxes = 400_000;
    private const double UsualExponent = 5;

    private readonly PriorityQueue<Box, double> widestFirst = new();

    // The boxes that cannot be halved.
    private Interval settled;

    /// <summary>The spare and the spread, from the functions of the three variables.</summary>
    public delegate (Jet Spare, Jet Spread) Block(Jet first, Jet second, Jet third);

    /// <summary>Narrows the mean over some boxes until it is enough, or the budget is spent.</summary>
    public Interval Until(IEnumerable<(Term Term, Piece[] Pieces)> boxes, Func<Interval, bool> isEnough)
    {
        var roughly = Interval.Sum(boxes, box => Add(box.Term, box.Pieces));
        while (!isEnough(roughly) && widestFirst.Count is > 0 and < MostBoxes && budget.Allows(4 * Budget.Term))
        {
            var (term, pieces, part, axis) = widestFirst.Dequeue();
            roughly = new(roughly.Low - part.Low, roughly.High - part.High);
            foreach (var half in pieces[axis].Halves)
            {
                Piece[] smaller = [.. pieces];
                smaller[axis] = half;
                roughly += Add(term, smaller);
            }

            // The running sum keeps the rounding of wide boxes long gone, so it is added afresh now and then.
            roughly = int.IsPow2(widestFirst.Count) ? Total() : roughly;
        }

        return Total();
    }

    /// <summary>exp(−spare/spread), or 1 with nothing to spare. The spread may be 0, or as good as infinite.</summary>
    private static Interval Tail(Interval spare, Interval spread)
    {
        if (spare.High < 0)
        {
            return 1;
        }

        var least = spare.Low / Interval.Exact(Math.Max(spread.High, 1e-300));
        var high = spare.Low > 0 ? Elementary.Exp(-least.Low).High : 1;
        var low = spread.Low > 0 ? Elementary.Exp(-(spare.High / Interval.Exact(spread.Low)).High).Low : 0;
        return new(low > 0 ? Math.Min(low, 1) : 0, high < 1 ? high : 1);
    }

    /// <summary>
    /// exp(−h) at the middle, times a factor for each axis from the range of h's slope. Then each axis is in doubt by
    /// its factor's width. There is none if a slope is too steep.
    /// </summary>
    private static Interval? FromMiddle(Block block, Piece[] pieces, Jet exponent, Span<double> doubts)
    {
        Span<Interval> slopes = stackalloc Interval[pieces.Length];
        for (var axis = 0; axis < pieces.Length; axis++)
        {
            slopes[axis] = exponent[axis] * pieces[axis].HalfWidth;
        }

        var isSteep = !(slopes[0].Mag <= 1 && slopes[1].Mag <= 1 && slopes[2].Mag <= 1);
        if (isSteep)
        {
            return null;
        }

        var (spare, spread) = block(pieces[0].AtMiddle, pieces[1].AtMiddle, pieces[2].AtMiddle);
        var part = Tail(spare.Value, spread.Value);
        for (var axis = 0; axis < pieces.Length; axis++)
        {
            var factor = pieces[axis].OfExp(slopes[axis]);
            part *= factor;
            doubts[axis] = 1 - factor.Low / factor.High;
        }

        return part;
    }

    private Interval Total() => settled + Interval.Sum(widestFirst.UnorderedItems, box => box.Element.Part);

    private Interval Add(Term term, Piece[] pieces)
    {
        var (spare, spread) = term.Block(
            new(pieces[0].Over.Value, pieces[0].Over.Slope, 0, 0),
            new(pieces[1].Over.Value, 0, pieces[1].Over.Slope, 0),
            new(pieces[2].Over.Value, 0, 0, pieces[2].Over.Slope));
        var part = Tail(spare.Value, spread.Value) * pieces[0].Chance * pieces[1].Chance * pieces[2].Chance;

        // Where h is steep, each axis is in doubt by how much h changes along it.
        Span<double> doubts = stackalloc double[pieces.Length];
        for (var axis = 0; axis < pieces.Length; axis++)
        {
            doubts[axis] = pieces[axis].HalfWidth * (spare[axis].Mag + UsualExponent * spread[axis].Mag);
        }

        if (spread.Value.Low > 0
            && FromMiddle(term.Block, pieces, spare.AtLeastZero() * spread.Reciprocal(), doubts) is { } near)
        {
            part = part.Meet(near);
        }

        part *= term.Weight;
        var widest = 0;
        for (var axis = 0; axis < pieces.Length; axis++)
        {
            var isWider = doubts[axis] > doubts[widest] || !pieces[widest].IsDivisible;
            widest = pieces[axis].IsDivisible && isWider ? axis : widest;
        }

        if (pieces[widest].IsDivisible)
        {
            widestFirst.Enqueue(new(term, pieces, part, widest), part.Low - part.High);
        }
        else
        {
            settled += part;
        }

        return part;
    }

    /// <summary>One mean of the sum.</summary>
    public sealed record Term(Interval Weight, Block Block);

    /// <summary>A piece of each variable, its part of the mean, and the axis along which to halve it.</summary>
    private readonly record struct Box(Term Term, Piece[] Pieces, Interval Part, int Axis);
}
