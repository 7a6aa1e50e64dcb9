using BenchmarkDotNet.Attributes;
using UavAm.Simulation;

namespace UavAm.Benchmarks;

/// <summary>The time that one core takes for each second of a flight of docs/examples/nr-drone.json.</summary>
public class FlightBenchmarks
{
    private const int Seconds = 10;

    private static readonly SinrTrace Fades =
        SinrTrace.Create([.. Enumerable.Range(0, 160 * Seconds + 1).Select(i => (i / 160.0, FadeDb(i)))]).Sure();

    private readonly LinkSimulation rays = LinkSimulation.Of(NrDrone, Sway).Sure();
    private readonly LinkSimulation trace =
        LinkSimulation.Of(NrDrone, Fades, new() { Tdd = "DDDSU", Harq = 4, SinrNoiseDb = 0.3 }).Sure();

    private readonly Rule adapter = Rule.Adapter(NrDrone).Sure();
    private readonly Rule standard = Rule.Standard(NrDrone).Sure();
    private readonly Rule frames = Rule.Plan(NrDrone).Sure();

    public static Scenario NrDrone
    {
        get
        {
            using var file = new StreamReader(typeof(Timed).Assembly.GetManifestResourceStream("nr-drone.json")!);
            return ScenarioJson.Read(file.ReadToEnd()).Sure();
        }
    }

    public static Motion Sway => Motion.Create(
    [
        .. from i in Enumerable.Range(0, 250 * Seconds + 1)
           select new MotionSample(i / 250.0, 0.04 * new Vector3D(Math.Sin(i / 40.0), Math.Cos(i / 70.0), 0.3)),
    ]).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery AdapterOnTrace() => trace.Fly(adapter).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery AdapterAmongRays() => rays.Fly(adapter).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery StandardAmongRays() => rays.Fly(standard).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery PlanAmongRays() => rays.Fly(frames).Sure();

    private static double FadeDb(int sample) => 15 + 5 * Math.Sin(sample / 6.0);
}
