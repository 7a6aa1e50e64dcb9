using OxyPlot.Axes;

namespace UavAm.Operations;

/// <summary>Each rule through one flight; or its goodput and its delay against a varied key.</summary>
internal static class FlyPlot
{
    // The speed is drawn as the greatest in each of so many pieces of the flight.
    private const int SpeedPieces = 1000;

    public static IEnumerable<FieldError> Faults(FlyRequest request, SweepGrid grid)
    {
        if (request.Output.IsPlotted && grid.Axes is [_, _, _, ..] or [_, { Count: > SweepPlot.MostLines }])
        {
            var allowed = $"for one key, or with a second that has at most {SweepPlot.MostLines} values";
            yield return new("`plot`", $"given for {grid.Axes.Count} keys and {grid.Count} flights", allowed);
        }
    }

    public static Chart Of(FlyReport report) => report.Grid.Axes.Count > 0 ? AgainstKey(report) : AgainstTime(report);

    private static Chart AgainstKey(FlyReport report)
    {
        var grid = report.Grid;
        var caption = Caption.Of(grid.Axes[0].Key);
        var numbers = report.Runs.ConvertAll(KeyOf);
        var isNumeric = grid.Axes[0].Count > 1 && !numbers.Contains(null);
        var isWide = numbers.Max() >= 30 * numbers.Min();
        var across = isNumeric
            ? SweepLines.Scale(caption.Title, numbers.OfType<double>(), isWide, fromZero: false)
            : SweepPlot.Indexed(grid.Axes[0]);
        var chart = new Chart($"Goodput and delay against {caption.Words}", across, height: 760);
        var lines = report.Runs.GroupBy(NameOf).ToList();
        Panel("Goodput (Mbit/s)", total => total.DeliveredMbps, isNamed: true);
        Panel("99.9 % of packets within (ms)", total => total.Delay.P999Ms);
        Panel("Packets on time (%)", total => 100 * total.Delay.OnTimeShare);
        return chart;

        double? KeyOf(RuleRun run) => grid.KeysAt(run.Point)[0].Number;

        string NameOf(RuleRun run) =>
            string.Join(", ", grid.KeysAt(run.Point)[1..].Select(key => key.Rounded("g4")).Prepend(run.Rule.Name));

        void Panel(string title, Func<Delivery, double?> quantity, bool isNamed = false)
        {
            chart.Panel(Padded(Chart.Linear(title, least: 0)));
            foreach (var (colour, line) in lines.Index())
            {
                var points = line
                    .Select((run, i) => (X: isNumeric ? KeyOf(run)!.Value : i, Y: quantity(run.Total) ?? Chart.Gap))
                    .OrderBy(point => point.X)
                    .ToList();
                chart.Line(isNamed && isNumeric ? line.Key : null, colour, isNumeric ? points : []);
                chart.Marks(isNamed && !isNumeric ? line.Key : null, colour, points.Where(at => double.IsFinite(at.Y)));
            }
        }
    }

    private static Chart AgainstTime(FlyReport report)
    {
        var time = Chart.Linear("Time (s)", report.Flight.StartS, report.Flight.EndS);
        var chart = new Chart("What each rule delivers through the flight", time, width: 900, height: 1100);
        if (report.Flight.Motion is { } motion)
        {
            chart.Panel(Chart.Linear("Speed (mm/s)", least: 0)).Line(null, Chart.Grey, Speeds(motion));
            Panel(Chart.Linear("Estimates a second", least: 0), piece => piece.Sum.Frames / piece.Sum.FlownS, false);
        }
        else
        {
            Panel(Chart.Linear("SINR (dB)"), piece => piece.SinrDb);
        }

        Panel(Chart.Linear("Goodput (Mbit/s)"), piece => piece.Sum.DeliveredMbps, isNamed: true);
        Panel(Chart.Linear("Mean MCS"), piece => piece.Sum.MeanMode ?? Chart.Gap);
        Panel(Chart.Linear("Blocks lost (%)"), piece => 100 * piece.Sum.LostShare);
        Panel(Chart.Linear("OLLA offset (dB)"), piece => piece.Sum.OffsetDb);
        return chart;

        void Panel(Axis axis, Func<RuleRun.Piece, double> quantity, bool hasIdeal = true, bool isNamed = false)
        {
            chart.Panel(Padded(axis));
            foreach (var (colour, run) in report.Runs.Index().Where(each => hasIdeal || each.Item.Rule != Rule.Ideal))
            {
                // The open loop often lies on the plan, which must show through.
                var style = run.Rule.Name == RuleNames.OpenLoop ? LineStyle.Dot : LineStyle.Solid;
                var name = $"{run.Rule.Name}: {run.Total.DeliveredMbps:0.#} Mbit/s";
                chart.Line(isNamed ? name : null, colour, Stairs(run, quantity), style);
            }
        }
    }

    /// <summary>
    /// A quantity that never changes still needs a scale, and one at 0 must not hide under the frame.
    /// </summary>
    private static Axis Padded(Axis axis)
    {
        axis.MinimumRange = 1;
        axis.MinimumPadding = 0.05;
        axis.MaximumPadding = 0.05;
        return axis;
    }

    private static IEnumerable<(double X, double Y)> Speeds(Motion motion)
    {
        var inPiece = motion.Count / SpeedPieces + 1;
        return motion.Stretches.SelectMany(stretch => stretch
            .Chunk(inPiece)
            .Select(piece => (piece[0].TimeS, 1e3 * piece.Max(sample => sample.Velocity.Length)))
            .Append((Chart.Gap, Chart.Gap)));
    }

    /// <summary>Level through each piece, and broken where nothing was flown.</summary>
    private static IEnumerable<(double X, double Y)> Stairs(RuleRun run, Func<RuleRun.Piece, double> quantity)
    {
        var flownToS = double.NegativeInfinity;
        foreach (var piece in run.Pieces)
        {
            if (piece.FromS - flownToS > (piece.ToS - piece.FromS) / 100)
            {
                yield return (Chart.Gap, Chart.Gap);
            }

            yield return (piece.FromS, quantity(piece));
            yield return (piece.ToS, quantity(piece));
            flownToS = piece.ToS;
        }
    }
}
