using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using UavAm.Simulation;

namespace UavAm.Benchmarks;

/// <summary>One decision for docs/examples/nr-drone.json, over the reports of a flight, in calls of Erfc.</summary>
[MemoryDiagnoser]
public class AdapterBenchmarks
{
    private const int Calls = 4096;

    private readonly double[] arguments = Generate.LinearSpaced(Calls, 0.5, 6);
    private readonly List<Observation> seen = [];
    private readonly PlanStep[] steps = new PlanStep[LinkAdapter.UsualFeedbackSlots];
    private LinkAdapter fresh;

    [Params(100, 2000)]
    public double DistanceM { get; set; }

    [GlobalSetup]
    public void Record()
    {
        var scenario = Scenario.Create(FlightBenchmarks.NrDrone.Settings with { DistanceM = DistanceM }).Sure();
        var rule = RunningRule.Plan(scenario).Sure();
        var recording = RunningRule.Of("recording", each =>
        {
            seen.Add(each);
            (var grant, rule) = rule.Decide(each);
            return grant;
        });
        WholeFlight.Of(scenario, FlightBenchmarks.Sway).Sure().Fly(recording).Sure();
        fresh = LinkAdapter.Create(scenario).Sure();
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public double Erfc()
    {
        var sum = 0.0;
        foreach (var x in arguments)
        {
            sum += SpecialFunctions.Erfc(x);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Calls)]
    public double Decision()
    {
        var adapter = fresh;
        for (var i = 0; i < Calls; i++)
        {
            adapter = adapter.Decide(seen[i].Report, seen[i].SpeedMps, steps).Next;
        }

        return adapter.OffsetDb;
    }
}
