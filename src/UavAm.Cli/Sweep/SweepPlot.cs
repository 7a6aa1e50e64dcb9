using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace UavAm.Cli;

/// <summary>Lines for one key, and a heat map for two.</summary>
internal static class SweepPlot
{
    private const int MostPoints = 100_000;
    private const int MostMarksOnLine = 60;
    private const string RateTitle = "Average rate (bit/symbol)";

    public static IEnumerable<FieldError> Faults(SweepGrid grid)
    {
        if (grid.Axes.Count > 2 || grid.Count > MostPoints)
        {
            var given = $"given for {grid.Axes.Count} keys and {grid.Count} points";
            yield return new("--plot", given, $"for one or two keys and at most {MostPoints} points");
        }
    }

    public static Chart Of(SweepGrid grid, List<SweepPoint> points) =>
        grid.Axes is [var across, var up] ? HeatMap(across, up, points) : Lines(grid.Axes[0], points);

    /// <summary>Numbers get lines. Other values get marks alone, since nothing lies between them.</summary>
    private static Chart Lines(SweepAxis axis, List<SweepPoint> points)
    {
        var isNumeric = points.Count > 1 && points.All(point => point.Keys[0].Number is not null);
        var placed = points
            .Select((point, index) => (X: isNumeric ? point.Keys[0].Number!.Value : index, Point: point))
            .OrderBy(each => each.X)
            .ToList();
        var across = isNumeric ? Scale(axis.Key, placed[0].X, placed[^1].X) : Indexed(axis);
        var mostRate = points.Max(point => Math.Max(point.AverageRate ?? 0, 1));
        var chart = new Chart("Adaptive and fixed modulation", across)
            .Panel(Chart.Linear(RateTitle, 0, 1.05 * mostRate));
        Add("adaptive", Chart.Blue, point => point.AverageRate, LineStyle.Solid, MarkerType.Circle);
        Add("best fixed", Chart.Orange, point => point.FixedRate, LineStyle.Dash, MarkerType.Triangle);
        return chart;

        void Add(string name, int colour, Func<SweepPoint, double?> rate, LineStyle style, MarkerType shape)
        {
            var line = placed.ConvertAll(each => (each.X, Y: rate(each.Point) ?? Chart.Gap));
            var marks = isNumeric && line.Count > MostMarksOnLine ? [] : line.FindAll(point => point.Y > 0);
            chart.Line(isNumeric ? name : null, colour, isNumeric ? line : [], style);
            chart.Marks(isNumeric ? null : name, colour, marks, shape, size: 4);
        }
    }

    private static Chart HeatMap(SweepAxis across, SweepAxis up, List<SweepPoint> points)
    {
        var chart = new Chart("Average rate; grey cells have no plan", Indexed(across), height: 560).Panel(Indexed(up));
        double[] rates = [.. points.Select(point => point.AverageRate).OfType<double>().DefaultIfEmpty(0)];
        var colours = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = RateTitle,
            AxisTitleDistance = 16,
            Palette = OxyPalettes.Viridis(128),
            Minimum = rates.Min() - 0.005,
            Maximum = rates.Max() + 0.005,
            LowColor = OxyColors.LightGray,
        };
        var belowScale = colours.Minimum - 1;
        var cells = new RectangleSeries
        {
            YAxisKey = chart.PanelKey,
            EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
        };
        foreach (var (index, point) in points.Index())
        {
            var (x, y) = Math.DivRem(index, (int)up.Count);
            cells.Items.Add(new RectangleItem(x - 0.5, x + 0.5, y - 0.5, y + 0.5, point.AverageRate ?? belowScale));
        }

        chart.Model.Axes.Add(colours);
        chart.Model.Series.Add(cells);
        return chart;
    }

    /// <summary>Logarithmic over three decades or more.</summary>
    private static Axis Scale(string title, double least, double most)
    {
        if (least > 0 && most >= 1000 * least)
        {
            return Chart.Logarithmic(title, least, most);
        }

        return Chart.Linear(title, least, most > least ? most : least + 1);
    }

    /// <summary>Values at equal distances, whatever they are.</summary>
    private static Axis Indexed(SweepAxis axis) =>
        Chart.Named(axis.Key, (int)axis.Count, index => axis.Value(index).Rounded("g4"));
}
