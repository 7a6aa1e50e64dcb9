using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace UavAm.Benchmarks;

/// <summary>
/// Times single prepared plans, since BenchmarkDotNet's percentiles are those of batches. Reading the clock is
/// included.
/// </summary>
internal static class Latency
{
    private const int Plans = 64 * Estimates.Count;

    public static string Report()
    {
        var planner = (PreparedPlanner)PreparedPlanner.Prepare(Scenario.Paper);
        var estimates = Estimates.Draw();
        var steps = new PlanStep[256];
        var microseconds = new double[Plans];

        // The first pass warms up, and the second overwrites it.
        for (var i = 0; i < 2 * Plans; i++)
        {
            var start = Stopwatch.GetTimestamp();
            planner.PlanInto(estimates[i % estimates.Length], steps);
            microseconds[i % Plans] = (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency;
        }

        // Each estimate's fastest turn leaves out the interruptions, and shows the planner's own worst case.
        var slowest = microseconds
            .Index()
            .GroupBy(each => each.Index % estimates.Length)
            .Max(turns => turns.Min(each => each.Item));
        return $"PreparedPlan, one at a time: median {microseconds.Median():0.00} µs, "
            + $"99th percentile {microseconds.Quantile(0.99):0.00} µs, "
            + $"99.9th {microseconds.Quantile(0.999):0.00} µs; "
            + $"the slowest estimate, undisturbed, {slowest:0.00} µs";
    }
}
