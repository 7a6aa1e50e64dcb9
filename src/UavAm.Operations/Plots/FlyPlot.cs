namespace UavAm.Operations;

/// <summary>
/// The drone's speed, and each rule's delivered rate, mode, estimates, losses and offset, against time.
/// </summary>
internal static class FlyPlot
{
    // The speed is drawn as the greatest in each of so many pieces of the flight.
    private const int SpeedPieces = 1000;

    public static Chart Of(Comparison flight)
    {
        var motion = flight.Motion;
        var time = Chart.Linear("Time (s)", motion.StartS, motion.EndS);
        var chart = new Chart("What each rule delivers through the flight", time, width: 900, height: 1100)
            .Panel(Chart.Linear("Speed (mm/s)", least: 0))
            .Line(null, Chart.Grey, Speeds(motion));
        Panel(Chart.Linear("Delivered (Mbit/s)"), sum => sum.DeliveredMbps, isNamed: true);
        Panel(Chart.Linear("Mean mode"), sum => sum.MeanMode ?? Chart.Gap);
        Panel(Chart.Linear("Estimates a second", least: 0), sum => sum.Frames / sum.FlownS, hasIdeal: false);
        Panel(Chart.Linear("Blocks lost (%)"), sum => 100 * sum.LostShare);
        Panel(Chart.Linear("Offset (dB)"), sum => sum.OffsetDb);
        return chart;

        void Panel(OxyPlot.Axes.Axis axis, Func<Delivery, double> quantity, bool isNamed = false, bool hasIdeal = true)
        {
            // A quantity that never changes still needs a scale, and one at 0 must not hide under the frame.
            axis.MinimumRange = 1;
            axis.MinimumPadding = 0.05;
            axis.MaximumPadding = 0.05;
            chart.Panel(axis);
            var shown = flight.Traces.Index().Where(each => hasIdeal || each.Item.Rule != LinkRule.Ideal);
            foreach (var (colour, trace) in shown)
            {
                var name = $"{trace.Rule.Name}: {trace.Total.DeliveredMbps:0.#} Mbit/s";

                // The open loop often lies on the plan, which must show through.
                var style = trace.Rule.Name == FlyOperation.OpenLoop ? LineStyle.Dot : LineStyle.Solid;
                chart.Line(isNamed ? name : null, colour, Stairs(trace, quantity), style);
            }
        }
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
    private static IEnumerable<(double X, double Y)> Stairs(RuleTrace trace, Func<Delivery, double> quantity)
    {
        var flownToS = double.NegativeInfinity;
        foreach (var (fromS, toS, sum) in trace.Pieces)
        {
            if (fromS - flownToS > (toS - fromS) / 100)
            {
                yield return (Chart.Gap, Chart.Gap);
            }

            yield return (fromS, quantity(sum));
            yield return (toS, quantity(sum));
            flownToS = toS;
        }
    }
}
