using OxyPlot.Axes;
using OxyPlot.Series;

namespace UavAm.Operations;

/// <summary>Lines for one key, or for two if the second has few values; otherwise a heat map.</summary>
internal static class SweepPlot
{
    /// <summary>The most values of a second key that can be told apart as lines.</summary>
    public const int MostLines = 8;

    private const int MostPoints = 100_000;

    public static IEnumerable<FieldError> Faults(SweepGrid grid, PlotChoice choice)
    {
        if (grid.Axes.Count > 2 || grid.Count > MostPoints)
        {
            var given = $"given for {grid.Axes.Count} keys and {grid.Count} points";
            yield return new("`plot`", given, $"for one or two keys and at most {MostPoints} points");
        }

        var needsLines = choice.Across is not null || choice.IsLogAcross || choice.IsLogUp;
        if (needsLines && grid.Axes is [_, { Count: > MostLines } second])
        {
            var allowed = $"of at most {MostLines} values with `plot_x`, `log_x` or `log_y`, which are for lines";
            yield return new($"the second key, {second.Key},", $"of {second.Count} values", allowed);
        }
    }

    public static Chart Of(SweepGrid grid, List<SweepPoint> points, PlotChoice choice) =>
        grid.Axes is [var across, { Count: > MostLines } up]
            ? HeatMap(across, up, points, choice.Up)
            : SweepLines.Of(grid, points, choice);

    /// <summary>Values at equal distances, whatever they are.</summary>
    public static Axis Indexed(SweepAxis axis) =>
        Chart.Named(Caption.Of(axis.Key).Title, (int)axis.Count, index => axis.Value(index).Rounded("g4"));

    private static Chart HeatMap(SweepAxis across, SweepAxis up, List<SweepPoint> points, Quantity quantity)
    {
        var keys = $"{Caption.Of(across.Key).Words} and {Caption.Of(up.Key).Words}";
        var chart = new Chart($"{quantity.Caption.Heading} by {keys}", Indexed(across), height: 560).Panel(Indexed(up));
        chart.Model.Subtitle = points.Exists(point => quantity.Of(point) is null) ? "Grey cells have no plan" : null;
        double[] values = [.. points.Select(quantity.Of).OfType<double>().DefaultIfEmpty(0)];
        var room = 1e-3 * Math.Max(values.Max(Math.Abs), 1e-9);
        var colours = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = quantity.Caption.Title,
            AxisTitleDistance = 16,
            Palette = OxyPalettes.Viridis(128),
            Minimum = values.Min() - room,
            Maximum = values.Max() + room,
            LowColor = OxyColors.LightGray,
        };
        var belowScale = 2 * colours.Minimum - colours.Maximum;
        var cells = new RectangleSeries
        {
            YAxisKey = chart.PanelKey,
            EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
        };
        foreach (var (index, point) in points.Index())
        {
            var (x, y) = Math.DivRem(index, (int)up.Count);
            cells.Items.Add(new RectangleItem(x - 0.5, x + 0.5, y - 0.5, y + 0.5, quantity.Of(point) ?? belowScale));
        }

        chart.Model.Axes.Add(colours);
        chart.Model.Series.Add(cells);
        return chart;
    }
}
