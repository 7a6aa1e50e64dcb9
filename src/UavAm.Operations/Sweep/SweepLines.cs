using OxyPlot.Axes;

namespace UavAm.Operations;

/// <summary>A quantity against the first key or another quantity, a line for each value of a second key.</summary>
internal static class SweepLines
{
    private const int MostMarksOnLine = 60;
    private const int MostLabelsOnLine = 12;

    private static readonly MarkerType[] Shapes =
        [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square, MarkerType.Diamond];

    /// <summary>Numbers get lines. Other values get marks alone, since nothing lies between them.</summary>
    public static Chart Of(SweepGrid grid, List<SweepPoint> points, PlotChoice choice)
    {
        var first = grid.Axes[0];
        var isNumeric = first.Count > 1 && points.All(point => point.Keys[0].Number is not null);
        var isPlaced = isNumeric || choice.Across is not null;
        var series = SeriesOf(grid, points, choice.Up);
        var placed = series.ConvertAll(each => each.Points.Select((point, i) => Place(point, i, each.Value)).ToList());
        var all = placed.SelectMany(line => line).ToList();
        var ofAcross = choice.Across?.Caption ?? Caption.Of(first.Key);
        var across = isPlaced
            ? Scale(ofAcross.Title, all.Select(at => at.X), choice.IsLogAcross, fromZero: choice.Across is not null)
            : SweepPlot.Indexed(first);
        var marked = choice.Across is null ? string.Empty : $", by {Caption.Of(first.Key).Words}";
        var chart = new Chart($"{choice.Up.Caption.Heading} against {ofAcross.Words}{marked}", across)
            .Panel(Scale(choice.Up.Caption.Title, all.Select(at => at.Y), choice.IsLogUp, fromZero: true));
        chart.Model.Legends[0].LegendTitle = grid.Axes is [_, var second] ? Caption.Of(second.Key).Heading : null;
        chart.Model.IsLegendVisible = grid.Axes.Count > 1 || series.Count > 1;
        foreach (var (colour, line) in placed.Index())
        {
            Draw(chart, series[colour].Name, colour, isNumeric ? [.. line.OrderBy(at => at.Key.Number)] : line);
        }

        return chart;

        (double X, double Y, Field Key) Place(SweepPoint point, int index, Func<SweepPoint, double?> value)
        {
            var ofKey = isNumeric ? point.Keys[0].Number : index;
            var x = choice.Across is { } other ? other.Of(point) : ofKey;
            return (x ?? Chart.Gap, value(point) ?? Chart.Gap, point.Keys[0]);
        }

        void Draw(Chart into, string name, int colour, List<(double X, double Y, Field Key)> line)
        {
            var shown = line.FindAll(at => double.IsFinite(at.X + at.Y));
            var marks = isNumeric && line.Count > MostMarksOnLine ? [] : shown.Select(at => (at.X, at.Y));
            var style = colour % 2 == 0 ? LineStyle.Solid : LineStyle.Dash;
            into.Line(isNumeric ? name : null, colour, isNumeric ? line.Select(at => (at.X, at.Y)) : [], style);
            into.Marks(isNumeric ? null : name, colour, marks, Shapes[colour % Shapes.Length], size: 4);

            // The key is on neither axis then.
            foreach (var (x, y, key) in choice.Across is not null && line.Count <= MostLabelsOnLine ? shown : [])
            {
                into.Label(WithUnit(key, first), (x, y), size: 11);
            }
        }
    }

    /// <summary>An axis that is asked to be logarithmic needs numbers above 0.</summary>
    public static IEnumerable<FieldError> LogFaults(List<SweepPoint> points, PlotChoice choice)
    {
        const string Allowed = "left out, unless all on that axis are numbers above 0";
        var across = choice.Across is { } other
            ? points.Select(other.Of)
            : points.Select(point => (double?)point.Keys[0].Number.GetValueOrDefault());
        if (choice.IsLogAcross && across.Any(x => x <= 0))
        {
            yield return new("`log_x`", "without effect", Allowed);
        }

        if (choice.IsLogUp && points.Select(choice.Up.Of).Any(y => y <= 0))
        {
            yield return new("`log_y`", "without effect", Allowed);
        }
    }

    /// <summary>Logarithmic if asked, or over three decades or more, so long as every value is above 0.</summary>
    public static Axis Scale(string title, IEnumerable<double> values, bool isAskedLog, bool fromZero)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        var least = finite.Min();
        var most = finite.Max();
        var room = fromZero ? 1.1 : 1;
        if (least > 0 && (isAskedLog || most >= 1000 * least))
        {
            var format = least >= 0.01 && most <= 1e5 ? "g4" : "0.#e0";
            return Chart.Logarithmic(title, least / room, Math.Max(most * room, least * 2), format);
        }

        least = fromZero ? Math.Min(least * room, 0) : least;
        return Chart.Linear(title, least, most > least ? most + (room - 1) * (most - least) : least + 1);
    }

    /// <summary>The last key runs fastest. An average rate on its own has the best fixed one beside it.</summary>
    private static List<Series> SeriesOf(SweepGrid grid, List<SweepPoint> points, Quantity up)
    {
        if (grid.Axes is [_, var second])
        {
            return
            [
                .. from value in Enumerable.Range(0, (int)second.Count)
                   let own = points.Where((_, i) => i % (int)second.Count == value)
                   select new Series(WithUnit(second.Value(value), second), [.. own], up.Of),
            ];
        }

        var fixedRate = new Series("best fixed", points, point => point.Figure("best_fixed_average_rate"));
        return [new("adaptive", points, up.Of), .. up == Quantity.AverageRate ? [fixedRate] : Array.Empty<Series>()];
    }

    private static string WithUnit(Field value, SweepAxis axis) =>
        $"{value.Rounded("g4")} {Caption.Of(axis.Key).Unit}".TrimEnd();

    private sealed record Series(string Name, List<SweepPoint> Points, Func<SweepPoint, double?> Value);
}
