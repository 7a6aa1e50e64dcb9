using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace UavAm.Operations;

/// <summary>
/// A plot in the project's style: one x axis, and panels stacked over it. A series goes into the last panel added.
/// </summary>
internal sealed class Chart
{
    // Places in the palette.
    public const int Blue = 0;
    public const int Orange = 1;
    public const int Green = 2;
    public const int LightBlue = 5;
    public const int Black = 6;
    public const int Grey = 7;

    /// <summary>A coordinate at which OxyPlot breaks a line.</summary>
    public const double Gap = double.NaN;

    /// <summary>Stands for 0 on a logarithmic axis.</summary>
    public const double OffAxis = 1e-30;

    public static readonly string[] Fonts = ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans"];

    // OxyPlot then fits that end of an axis to the data.
    private const double Fitted = double.NaN;

    // What a tick's label needs along the x axis.
    private const double LabelWidth = 60;

    private const double PanelSpacing = 0.06;

    // Okabe and Ito's colours, which colour-blind readers can tell apart, and a grey.
    private static readonly string[] Palette =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];

    private readonly List<Axis> panels = [];
    private Axis? ownX;

    public Chart(string title, Axis x, int width = 820, int height = 460)
    {
        Width = width;
        Height = height;
        Model = new()
        {
            Title = title,
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = string.Join(", ", Fonts) + ", sans-serif",
            DefaultFontSize = 13,
            Padding = new(12),
            PlotAreaBorderThickness = new(0),
        };
        x.Position = AxisPosition.Bottom;
        x.IntervalLength = LabelWidth;
        Model.Axes.Add(x);
        Model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendSymbolLength = 28,
        });
    }

    public PlotModel Model { get; }

    public int Width { get; }

    public int Height { get; }

    public string PanelKey => panels[^1].Key;

    public static Axis Linear(string title, double least = Fitted, double most = Fitted, double leastStep = 0)
    {
        var axis = new LinearAxis { MinimumMajorStep = leastStep, MinimumMinorStep = leastStep, IntervalLength = 50 };
        return Styled(axis, title, least, most);
    }

    public static Axis Logarithmic(string title, double least, double most, string format = "0.#e0") =>
        Styled(new LogarithmicAxis { StringFormat = format, IntervalLength = 30 }, title, least, most);

    /// <summary>Places 0, 1, 2 … with a name at each, or at as many as fit.</summary>
    public static Axis Named(string title, int count, Func<int, string> name)
    {
        var axis = Linear(title, -0.5, count - 0.5, leastStep: 1);
        axis.LabelFormatter = place =>
            place > -0.25 && place < count - 0.75 ? name((int)Math.Round(place)) : string.Empty;
        axis.MajorGridlineStyle = LineStyle.None;
        return axis;
    }

    /// <summary>The top panel may have an x axis of its own, which is drawn above it.</summary>
    public Chart Panel(Axis y, Axis? above = null)
    {
        ownX = above;
        if (above is not null)
        {
            above.Position = AxisPosition.Top;
            above.Key = "above";
            above.MajorGridlineStyle = LineStyle.None;
            Model.Axes[0].MajorGridlineStyle = LineStyle.None;
            Model.Axes.Add(above);
        }

        y.Position = AxisPosition.Left;
        y.Key = $"{panels.Count}";
        panels.Add(y);
        Model.Axes.Add(y);
        Model.Annotations.Add(FrameOf(y));

        // Positions run from 0 at the bottom to 1 at the top.
        var share = (1 + PanelSpacing) / panels.Count;
        foreach (var (i, panel) in panels.Index())
        {
            panel.StartPosition = Math.Max(1 - (i + 1) * share + PanelSpacing, 0);
            panel.EndPosition = 1 - i * share;
        }

        return this;
    }

    public Chart Line(
        string? name, int colour, IEnumerable<(double X, double Y)> points, LineStyle style = LineStyle.Solid)
    {
        var line = new LineSeries
        {
            Title = name,
            Color = Colour(colour),
            LineStyle = style,
            StrokeThickness = 1.8,
            XAxisKey = ownX?.Key,
            YAxisKey = PanelKey,
            MinimumSegmentLength = 0.5,

            // The built-in dashes run together in SVG.
            Dashes = style switch
            {
                LineStyle.Dash => [6, 3],
                LineStyle.Dot => [2, 2],
                _ => null,
            },
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        Model.Series.Add(line);
        return this;
    }

    public Chart Marks(
        string? name,
        int colour,
        IEnumerable<(double X, double Y)> points,
        MarkerType shape = MarkerType.Circle,
        double size = 3)
    {
        var marks = new ScatterSeries
        {
            Title = name,
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = Colour(colour),
            MarkerStroke = Colour(colour),
            YAxisKey = PanelKey,
        };
        marks.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(marks);
        return this;
    }

    /// <summary>A text just above a point or, on a white ground, over it.</summary>
    public Chart Label(string text, (double X, double Y) at, bool isOver = false, double size = 12)
    {
        Model.Annotations.Add(new TextAnnotation
        {
            Text = text,
            TextPosition = new(at.X, at.Y),
            TextVerticalAlignment = isOver ? VerticalAlignment.Middle : VerticalAlignment.Bottom,
            Background = isOver ? OxyColors.White : OxyColors.Undefined,
            Offset = new(0, isOver ? 0 : -4),
            Padding = new(isOver ? 1 : 4),
            StrokeThickness = 0,
            FontSize = size,
            YAxisKey = PanelKey,
        });
        return this;
    }

    /// <summary>Simulated points with their intervals. One with no errors is only an interval off the axis.</summary>
    public Chart Estimates(int colour, IEnumerable<(double X, BerEstimate Run)> points, MarkerType shape)
    {
        var marks = points.Where(each => each.Run.Ber > 0).Select(each => (each.X, each.Run.Ber));
        return Line(null, colour, points.SelectMany(each => Bar(each.X, each.Run))).Marks(null, colour, marks, shape);

        static (double X, double Y)[] Bar(double x, BerEstimate run) =>
            [(x, Math.Max(run.Low, OffAxis)), (x, run.High), (Gap, Gap)];
    }

    /// <summary>Each panel has a border of its own, so that stacked ones stand apart.</summary>
    private static RectangleAnnotation FrameOf(Axis y) =>
        new() { Fill = OxyColors.Undefined, Stroke = OxyColors.Black, StrokeThickness = 2, YAxisKey = y.Key };

    private static OxyColor Colour(int index) => OxyColor.Parse(Palette[index % Palette.Length]);

    private static Axis Styled(Axis axis, string title, double least, double most)
    {
        axis.Title = title;
        axis.Minimum = least;
        axis.Maximum = most;
        axis.AxisTitleDistance = 10;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        return axis;
    }
}
