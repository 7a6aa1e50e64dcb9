using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace UavAm.Benchmarks;

/// <summary>
/// A prepared plan in a process that has run no other planner, as in a batch. The runtime then fits the stages' code
/// to the tables alone, and it is faster than among the other benchmarks.
/// </summary>
internal static class Alone
{
    // Most of these come after the runtime has finished compiling.
    private const int Rounds = 200;

    public static double PreparedPlanSeconds()
    {
        var planner = (PreparedPlanner)PreparedPlanner.Prepare(Scenario.Paper);
        var estimates = Estimates.Draw();
        var steps = new PlanStep[256];
        return Enumerable.Range(0, Rounds).Select(_ => Round()).Median();

        double Round()
        {
            var start = Stopwatch.GetTimestamp();
            foreach (var estimate in estimates)
            {
                planner.PlanInto(estimate, steps);
            }

            return Stopwatch.GetElapsedTime(start).TotalSeconds / estimates.Length;
        }
    }
}
