using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Benchmarks;

/// <summary>The adapter's three calls together, over noisy reports of a fading channel, in calls of Erfc.</summary>
[MemoryDiagnoser]
public class AdapterBenchmarks
{
    private const int Calls = 4096;

    private readonly double[] arguments = Generate.LinearSpaced(Calls, 0.5, 6);
    private readonly Scenario scenario = FlightBenchmarks.NrDrone;
    private readonly LinkAdapter fresh = LinkAdapter.Create(FlightBenchmarks.NrDrone).Sure();
    private readonly double[] reportsDb =
        [.. Normal.Samples(new Random(1), 15, 0.3).Take(Calls).Select((db, i) => db + 5 * Math.Sin(i / 60.0))];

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
    public double ObserveDecideAcknowledge()
    {
        var adapter = fresh;
        for (var i = 0; i < Calls; i++)
        {
            var decision = adapter.Observe(5 * i, reportsDb[i]).Decide(5 * i + 15);
            adapter = decision.Next.Acknowledge(decision, decoded: true);
        }

        return adapter.BiasDb;
    }

    [Benchmark]
    public LinkAdapter Create() => LinkAdapter.Create(scenario).Sure();

    [Benchmark]
    public int McsTable() => Mcs.TableOf(scenario, resourceBlocks: 24).Sure().Count;
}
