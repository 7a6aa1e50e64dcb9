using System.Diagnostics;
using System.Globalization;
using UavAm.Operations;

namespace UavAm.Benchmarks;

/// <summary>
/// One job in a process of its own, for tests/scripts/time-features; tests/native/timed.c does the same from C. The
/// runtime fits its code to that job alone, so it is faster than among the other benchmarks.
/// </summary>
internal static class Timed
{
    private const int Slots = 10_000;

    // Most rounds come after the runtime has finished compiling.
    private const int LeastRounds = 3;
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(3);

    /// <summary>The seconds of the fastest round; none if the arguments name no job.</summary>
    public static double? Seconds(string[] arguments) => arguments switch
    {
        ["run", var request] => Fastest(() => Reply.To(request, new(), [], CancellationToken.None).Ending.Sure()),
        ["plans", var scenario, var count] => Plans(scenario, int.Parse(count, CultureInfo.InvariantCulture)),
        ["adapter", var scenario] => Adapter(scenario),
        _ => null,
    };

    private static double Plans(string scenario, int count)
    {
        var planner = ScenarioJson.Read(scenario).Bind(PreparedPlanner.Prepare).Sure();
        var estimates = Estimates.Draw()[..count];
        var steps = new PlanStep[256];
        return Fastest(() => Array.ForEach(estimates, estimate => planner.PlanInto(estimate, steps))) / count;
    }

    private static double Adapter(string scenario)
    {
        var fresh = ScenarioJson.Read(scenario).Bind(LinkAdapter.Create).Sure();
        return Fastest(Round) / Slots;

        void Round()
        {
            var adapter = fresh;
            for (var slot = 0; slot < Slots; slot++)
            {
                var decision = adapter.Observe(slot, 15 + 5 * Math.Sin(slot / 60.0)).Decide(slot + 3);
                adapter = decision.Next.Acknowledge(decision, decoded: true);
            }
        }
    }

    private static double Fastest(Action round)
    {
        var fastestS = double.PositiveInfinity;
        var whole = Stopwatch.StartNew();
        for (var rounds = 0; rounds < LeastRounds || whole.Elapsed < LeastTime; rounds++)
        {
            var start = Stopwatch.GetTimestamp();
            round();
            fastestS = Math.Min(fastestS, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return fastestS;
    }
}
