namespace UavAm.Simulation;

/// <summary>The point with the least offset + weight × (|z − point|² + rest). On a tie the lowest label wins.</summary>
internal sealed class PointSearch(IEnumerable<Complex> points, Func<int, (double Offset, double Weight)> metric)
{
    private readonly Complex[] candidates = [.. points];
    private readonly (double Offset, double Weight)[] metrics = [.. points.Select((_, label) => metric(label))];

    public int Best(Complex z, double rest)
    {
        var best = 0;
        var least = double.PositiveInfinity;
        for (var label = 0; label < candidates.Length; label++)
        {
            var value = metrics[label].Offset + metrics[label].Weight * ((z - candidates[label]).Norm() + rest);
            if (value < least)
            {
                best = label;
                least = value;
            }
        }

        return best;
    }
}
