namespace UavAm.Simulation;

/// <summary>The point with the least offset + weight × (|z − point|² + rest), searched a vector at a time.</summary>
internal sealed class PointSearch
{
    private readonly Group[] groups;

    public PointSearch(IReadOnlyList<Complex> points, Func<int, (double Offset, double Weight)> metric)
    {
        groups = [.. Enumerable.Range(0, points.Count).Chunk(Vector<double>.Count).Select(GroupOf)];

        Group GroupOf(int[] labels) => new(
            Lanes(labels, label => points[label].Real),
            Lanes(labels, label => points[label].Imaginary),
            Lanes(labels, label => metric(label).Offset),
            Lanes(labels, label => metric(label).Weight));
    }

    public int Best(Complex z, double rest)
    {
        var re = Vector.Create(z.Real);
        var im = Vector.Create(z.Imaginary);
        var more = Vector.Create(rest);
        var least = Vector.Create(double.PositiveInfinity);
        var best = Vector<long>.Zero;
        var labels = Vector<long>.Indices;
        foreach (ref readonly var group in groups.AsSpan())
        {
            var x = re - group.Re;
            var y = im - group.Im;
            var metric = group.Offset + group.Weight * (x * x + y * y + more);
            best = Vector.ConditionalSelect(Vector.LessThan(metric, least), labels, best);
            least = Vector.MinNative(metric, least);
            labels += Vector.Create((long)Vector<long>.Count);
        }

        // On a tie the lowest label wins, so that the width of the vectors does not matter.
        var winner = best[0];
        var lowest = least[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            if (least[lane] < lowest || (least[lane] == lowest && best[lane] < winner))
            {
                winner = best[lane];
                lowest = least[lane];
            }
        }

        return (int)winner;
    }

    /// <summary>A short group is filled with copies of its last point, which lose every tie.</summary>
    private static Vector<double> Lanes(int[] labels, Func<int, double> value)
    {
        var filled = labels.Concat(Enumerable.Repeat(labels[^1], Vector<double>.Count - labels.Length));
        return new([.. filled.Select(value)]);
    }

    private readonly record struct Group(
        Vector<double> Re, Vector<double> Im, Vector<double> Offset, Vector<double> Weight);
}
