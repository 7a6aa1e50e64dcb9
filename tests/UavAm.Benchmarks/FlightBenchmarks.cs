using BenchmarkDotNet.Attributes;
using UavAm.Simulation;

namespace UavAm.Benchmarks;

/// <summary>The time that one core takes for each second of a flight of docs/examples/nr-drone.json.</summary>
public class FlightBenchmarks
{
    private const int Seconds = 10;

    private readonly WholeFlight flight;
    private readonly Rule plan;
    private readonly Rule standard;

    public FlightBenchmarks()
    {
        using var file = new StreamReader(typeof(Alone).Assembly.GetManifestResourceStream("nr-drone.json")!);
        var scenario = ScenarioJson.Read(file.ReadToEnd()).Sure();
        var sway =
            from i in Enumerable.Range(0, 250 * Seconds + 1)
            select new MotionSample(i / 250.0, 0.04 * new Vector3D(Math.Sin(i / 40.0), Math.Cos(i / 70.0), 0.3));
        flight = WholeFlight.Of(scenario, Motion.Create([.. sway]).Sure()).Sure();
        plan = Rule.Plan(scenario).Sure();
        standard = Rule.Standard(scenario).Sure();
    }

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery SecondOfPlan() => flight.Fly(plan).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery SecondOfStandard() => flight.Fly(standard).Sure();
}
