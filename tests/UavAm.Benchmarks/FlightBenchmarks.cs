using BenchmarkDotNet.Attributes;
using UavAm.Simulation;

namespace UavAm.Benchmarks;

/// <summary>The time that one core takes for each second of a flight of docs/examples/nr-drone.json.</summary>
public class FlightBenchmarks
{
    private const int Seconds = 10;

    private readonly WholeFlight flight = WholeFlight.Of(NrDrone, Sway).Sure();
    private readonly RunningRule plan = RunningRule.Plan(NrDrone).Sure();
    private readonly RunningRule standard = RunningRule.Standard(NrDrone).Sure();
    private readonly Rule frames = Rule.Plan(NrDrone).Sure();

    public static Scenario NrDrone
    {
        get
        {
            using var file = new StreamReader(typeof(Alone).Assembly.GetManifestResourceStream("nr-drone.json")!);
            return ScenarioJson.Read(file.ReadToEnd()).Sure();
        }
    }

    public static Motion Sway => Motion.Create(
    [
        .. from i in Enumerable.Range(0, 250 * Seconds + 1)
           select new MotionSample(i / 250.0, 0.04 * new Vector3D(Math.Sin(i / 40.0), Math.Cos(i / 70.0), 0.3)),
    ]).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery SecondOfPlan() => flight.Fly(plan).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery SecondOfStandard() => flight.Fly(standard).Sure();

    [Benchmark(OperationsPerInvoke = Seconds)]
    public Delivery SecondOfPlannedFrames() => flight.Fly(frames).Sure();
}
