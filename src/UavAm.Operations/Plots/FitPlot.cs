using MathNet.Numerics;

namespace UavAm.Operations;

/// <summary>A log's speed against time, with the stretch that was used; and under it the tail of its moves.</summary>
internal static class FitPlot
{
    private const int TailPoints = 300;

    public static Chart Of(FlightLog log, MoveTail tail, double margin)
    {
        var motion = log.Motion;
        var speeds = log.Overview.Select(sample => (sample.TimeS, Speed: 1e3 * sample.Velocity.Length)).ToList();
        var used = speeds.Select(point => IsUsed(point.TimeS) ? point : (Chart.Gap, Chart.Gap));
        var mostMm = Math.Max(Math.Max(tail.SizesMm[0], 3 * margin * tail.DriftMm) * 1.1, 1e-9);
        var leastShare = 0.3 / tail.SizesMm.Count;
        var span = $"From {motion.StartS:0.0} to {motion.EndS:0.0} s";
        var moves = Chart.Linear($"Move in {tail.AgeMs} ms along the line of sight (mm)", 0, mostMm);
        return new Chart($"{span}, the drift at {tail.AgeMs} ms is {tail.DriftMm:g3} mm", moves, height: 680)
            .Panel(Chart.Linear("Speed (mm/s)", least: 0), above: Chart.Linear("Time (s)"))
            .Line("whole log", Chart.Grey, speeds)
            .Line("stretch used", Chart.Blue, used)
            .Panel(Chart.Logarithmic("Share of the moves that are larger", leastShare, 1))
            .Marks("logged moves", Chart.Blue, Ranks(tail.SizesMm), size: 2)
            .Line("Gaussian that covers them", Chart.Orange, Gaussian(tail.DriftMm), LineStyle.Dash)
            .Line($"with the margin of {margin:g3}", Chart.Orange, Gaussian(margin * tail.DriftMm));

        bool IsUsed(double timeS) => motion.Stretches.Any(run => run[0].TimeS <= timeS && timeS <= run[^1].TimeS);

        IEnumerable<(double X, double Y)> Gaussian(double deviationMm) =>
            from mm in Generate.LinearSpaced(TailPoints, mostMm / TailPoints, mostMm)
            select (mm, Math.Max(SpecialFunctions.Erfc(mm / deviationMm / Constants.Sqrt2), Chart.OffAxis));
    }

    /// <summary>Every one of the largest, and then ever fewer.</summary>
    private static IEnumerable<(double X, double Y)> Ranks(ValueList<double> largestFirst) =>
        Generate.LogSpaced(TailPoints, 0, Math.Log10(largestFirst.Count))
            .Select(rank => Math.Clamp((int)Math.Round(rank), 1, largestFirst.Count))
            .Distinct()
            .Select(rank => (largestFirst[rank - 1], (double)rank / largestFirst.Count));
}
