namespace UavAm.Simulation;

/// <summary>Finds the nearest point of a constellation, by its geometry where that is known.</summary>
internal static class Slicer
{
    public const int LeastWork = 16;

    public static Func<Complex, int> For(Constellation constellation) => constellation.Shape switch
    {
        ConstellationShape.Circle => OnCircle(constellation.Points.Count),
        ConstellationShape.Rectangle or ConstellationShape.Cross => OnGrid(constellation.Points),
        _ => Anywhere(new PointSearch(constellation.Points, _ => (Offset: 0, Weight: 1))),
    };

    /// <summary>The work of one decision, in the units of <see cref="Kernel"/>'s blocks.</summary>
    public static int Work(Constellation constellation) =>
        LeastWork + (constellation.Shape == ConstellationShape.Free ? constellation.Points.Count / 4 : 0);

    /// <summary>The distance between neighbours in rectangular or cross QAM.</summary>
    public static double StepOf(ValueList<Complex> points) => 2 * points.Min(point => Math.Abs(point.Real));

    private static Func<Complex, int> Anywhere(PointSearch search) => z => search.Best(z, rest: 0);

    private static Func<Complex, int> OnCircle(int size) => z =>
    {
        var place = (int)Math.Round(z.Phase / Math.Tau * size) & (size - 1);
        return place ^ (place >> 1);
    };

    private static Func<Complex, int> OnGrid(ValueList<Complex> points)
    {
        var step = StepOf(points);
        var right = points.Max(point => point.Real);
        var top = points.Max(point => point.Imaginary);
        var rows = Index(top, top) + 1;
        var labels = new int[(Index(right, right) + 1) * rows];
        foreach (var (label, point) in points.Index())
        {
            labels[CellOf(point.Real, point.Imaginary)] = label;
        }

        // A cross is a wide rectangle and a tall one. The nearer is the one that lies along the sample's larger part.
        var wideCorner = new Complex(right, points.Where(point => point.Real == right).Max(point => point.Imaginary));
        var tallCorner = new Complex(points.Where(point => point.Imaginary == top).Max(point => point.Real), top);
        return z =>
        {
            var corner = Math.Abs(z.Real) > Math.Abs(z.Imaginary) ? wideCorner : tallCorner;
            var x = Math.Clamp(z.Real, -corner.Real, corner.Real);
            var y = Math.Clamp(z.Imaginary, -corner.Imaginary, corner.Imaginary);
            return labels[CellOf(x, y)];
        };

        int CellOf(double x, double y) => Index(x, right) * rows + Index(y, top);

        int Index(double value, double edge) => (int)((value + edge) / step + 0.5);
    }
}
