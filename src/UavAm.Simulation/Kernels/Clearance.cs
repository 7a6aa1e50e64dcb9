namespace UavAm.Simulation;

/// <summary>The room around each point of a constellation. It is found once, and kept while that lives.</summary>
internal static class Clearance
{
    private static readonly ConditionalWeakTable<Constellation, double[]> Known = [];

    /// <summary>Half the distance to the nearest other point, in label order.</summary>
    public static double[] RadiiOf(Constellation constellation) => Known.GetValue(constellation, Measure);

    private static double[] Measure(Constellation constellation)
    {
        Complex[] points = [.. constellation.Points];
        return [.. points.Select((_, label) => RadiusOf(points, label))];
    }

    private static double RadiusOf(Complex[] points, int label)
    {
        var least = double.PositiveInfinity;
        for (var flipped = 1; flipped < points.Length; flipped++)
        {
            least = double.MinNative(least, (points[label] - points[label ^ flipped]).Norm());
        }

        return Math.Sqrt(least) / 2;
    }
}
