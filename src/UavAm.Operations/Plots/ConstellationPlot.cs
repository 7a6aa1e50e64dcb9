namespace UavAm.Operations;

/// <summary>The points on equal axes, with their labels where there is room.</summary>
internal static class ConstellationPlot
{
    private const int Size = 720;

    public static Chart Of(Constellation constellation, string name)
    {
        var points = constellation.Points;
        var bits = constellation.Bits;
        var reach = 1.2 * points.Max(point => Math.Max(Math.Abs(point.Real), Math.Abs(point.Imaginary)));
        var chart = new Chart(name, Chart.Linear("In phase (√E_s)", -reach, reach), Size, Size)
            .Panel(Chart.Linear("Quadrature (√E_s)", -reach, reach))
            .Marks(null, Chart.Blue, points.Select(point => (point.Real, point.Imaginary)), size: bits > 8 ? 1.6 : 3.5);
        chart.Model.PlotType = PlotType.Cartesian;

        var spacing = points.Skip(1).Min(point => (point - points[0]).Magnitude);
        if (spacing > reach / 8)
        {
            foreach (var (label, point) in points.Index())
            {
                chart.Label(Names.Label(label, bits), (point.Real, point.Imaginary), size: bits > 6 ? 9 : 12);
            }
        }

        return chart;
    }
}
