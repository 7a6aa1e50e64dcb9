namespace UavAm.Functional;

/// <summary>A function of x ≥ 0 as straight lines. Outside them it keeps the value of the nearer end.</summary>
internal sealed class Polyline(double[] xs, double[] ys)
{
    // A line is not halved once it is this short, as a share of its place or of the whole.
    private const double Shortest = 1e-9;
    private const double ShortestAtZero = 1e-30;

    public IEnumerable<(double X, double Y)> Points => xs.Zip(ys, (x, y) => (x, y));

    /// <summary>
    /// Halves each line until its middle would meet the function if x and y moved by a share. A line with an infinite
    /// end is left whole, as no halving would bring it closer.
    /// </summary>
    public static Polyline Fit(Func<double, double> f, double from, double to, double share)
    {
        return Fit(f, [from, (from + to) / 2, to], IsClose);

        bool IsClose(Line line, double y)
        {
            var middle = line.At(0.5);
            var allowed = share * (y + middle.X * Math.Abs(line.Slope));
            return !double.IsFinite(allowed) || Math.Abs(y - middle.Y) <= allowed;
        }
    }

    /// <summary>
    /// Halves each line between some knots until it is close, by a test that also gets the value at its middle. That
    /// middle is kept too, which on a smooth function leaves a quarter of the error.
    /// </summary>
    public static Polyline Fit(Func<double, double> f, double[] knots, Func<Line, double, bool> isClose)
    {
        List<(double X, double Y)> done = [(knots[0], f(knots[0]))];
        var ends = knots.Where(x => x > knots[0]).OrderDescending();
        Stack<(double X, double Y)> ahead = new(ends.Select(x => (x, f(x))));
        while (ahead.TryPeek(out var end))
        {
            var start = done[^1];
            var x = (start.X + end.X) / 2;
            var y = f(x);
            var isShort = end.X - start.X <= Math.Max(Shortest * x, ShortestAtZero * knots[^1]);
            if (isShort || isClose(new(start, end), y))
            {
                done.Add((x, y));
                done.Add(ahead.Pop());
            }
            else
            {
                ahead.Push((x, y));
            }
        }

        var points = done.DistinctBy(point => point.X).ToList();
        return new([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
    }

    /// <summary>Among two or more rising numbers, the gap that holds a value, and its share of that gap.</summary>
    public static (int Gap, double Share) Locate(ReadOnlySpan<double> rising, double value)
    {
        var gap = 0;
        for (var left = rising.Length - 1; left > 1; left -= left / 2)
        {
            var next = gap + left / 2;
            gap = rising[next] <= value ? next : gap;
        }

        var share = (value - rising[gap]) / (rising[gap + 1] - rising[gap]);
        return (gap, double.ClampNative(share, 0, 1));
    }

    public double At(double x)
    {
        if (xs.Length == 1)
        {
            return ys[0];
        }

        var (line, share) = Locate(xs, x);
        return double.Lerp(ys[line], ys[line + 1], share);
    }

    /// <summary>
    /// How far a line from a point rises until it meets a function that falls to 0; none if it starts over that.
    /// </summary>
    public double? Crossing(double x, double y, double slope)
    {
        if (!(x < xs[^1] && y < At(x)))
        {
            return null;
        }

        // The last point that is over the line. The one after it is not.
        var last = 0;
        for (var left = xs.Length - 1; left > 1; left -= left / 2)
        {
            var next = last + left / 2;
            last = ys[next] > y + slope * (xs[next] - x) ? next : last;
        }

        var fall = (ys[last] - ys[last + 1]) / (xs[last + 1] - xs[last]);
        var gap = ys[last + 1] + fall * (xs[last + 1] - x) - y;
        return Math.Max(gap, 0) * slope / (slope + fall);
    }

    /// <summary>The greatest x at which the function reaches a value; the first x if it never does.</summary>
    public double LastAtLeast(double y)
    {
        var last = Array.FindLastIndex(ys, value => value >= y);
        if (last < 0 || last == xs.Length - 1)
        {
            return xs[Math.Max(last, 0)];
        }

        return double.Lerp(xs[last], xs[last + 1], (ys[last] - y) / (ys[last] - ys[last + 1]));
    }

    internal readonly record struct Line((double X, double Y) Start, (double X, double Y) End)
    {
        public double Slope => (End.Y - Start.Y) / (End.X - Start.X);

        public (double X, double Y) At(double share) =>
            (double.Lerp(Start.X, End.X, share), double.Lerp(Start.Y, End.Y, share));
    }
}
