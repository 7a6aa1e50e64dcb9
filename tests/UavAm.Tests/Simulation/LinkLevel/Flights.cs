using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>Simple links, logs and rules, for which a flight has a closed form.</summary>
internal static class Flights
{
    public const double WaveNumber = Math.Tau * 28e9 / 299_792_458;
    public const double SlotS = 1e-3;

    /// <summary>The line of sight has all the power, and lies along x.</summary>
    public static FlightOptions OneRay { get; } = new() { RicianKDb = 200, Direction = new(2, 0, 0) };

    /// <summary>‖h‖² is 2, and γ‖h‖² is 20 dB. The modes need 0, 10 and 17 dB, and carry 1, 3 and 5 bits.</summary>
    public static ScenarioSettings Link { get; } = new()
    {
        Channel = [1, new(0, 1)],
        SnrDb = Decibels.FromRatio(50),
        Modes = [new(2, 0.5, 0), new(4, 0.75, 10), new(8, 0.625, 17)],
        SlotUs = 1e6 * SlotS,
        EstimationMs = 2,
        MaxPowerDbm = 30,
        DriftTable = [new(0, 0), new(100, 1)],
    };

    public static Scenario NrDrone { get; } =
        ScenarioOf(File.ReadAllText(Repository.PathOf("docs/examples/nr-drone.json")));

    public static ValueList<MotionSample> Run(double fromS, double toS, double speed = 0) =>
    [
        .. from timeS in MathNet.Numerics.Generate.LinearSpaced(101, fromS, toS)
           select new MotionSample(timeS, new(speed, 0, 0)),
    ];

    public static Motion Steady(double seconds, double speed = 0) => Motion.Create(Run(0, seconds, speed)).Right();

    /// <summary>A sway of some centimetres a second on each axis, at 100 Hz.</summary>
    public static Motion Swaying(double seconds) => Motion.Create(
    [
        .. from i in Enumerable.Range(0, (int)(100 * seconds) + 1)
           select new MotionSample(i / 100.0, 0.04 * new Vector3D(Math.Sin(i / 17.0), Math.Cos(i / 29.0), 0.3)),
    ]).Right();

    public static LinkSimulation Of(ScenarioSettings link, Motion motion, FlightOptions? options = null) =>
        LinkSimulation.Of(Scenario.Create(link).Right(), motion, options ?? OneRay).Right();

    /// <summary>A trace that is straight between the SINRs of some slots.</summary>
    public static LinkSimulation On(ScenarioSettings link, FlightOptions options, params (int Slot, double Db)[] trace)
    {
        var samples = SinrTrace.Create([.. trace.Select(each => (each.Slot * link.SlotUs!.Value / 1e6, each.Db))]);
        return LinkSimulation.Of(Scenario.Create(link).Right(), samples.Right(), options).Right();
    }

    /// <summary>One mode in some slots after each estimate, and then the next estimate.</summary>
    public static Rule Fixed(int mode, int fromSlot, int toSlot, double powerDbm = 30) =>
        InFrames(toSlot, age => new(age >= fromSlot ? mode : null, powerDbm));

    public static Rule InFrames(int slots, Func<long, Grant> atAge) => new("fixed", () =>
    {
        long? estimated = null;
        return seen =>
        {
            estimated = seen.Feedback.Where(each => each.IsEstimate).Max(long? (each) => each.Slot + 1) ?? estimated;
            return seen.Slot - estimated is { } age && age < slots ? atAge(age) : new(null, null, IsEstimateDue: true);
        };
    });

    public static List<FlownSlot> Slots(this LinkSimulation flight, Rule rule)
    {
        List<FlownSlot> slots = [];
        flight.Fly(rule, slots.Add).Right();
        return slots;
    }

    /// <summary>The sums of its frames but the last, which is cut short.</summary>
    public static List<Delivery> Frames(this LinkSimulation flight, Rule rule)
    {
        List<Delivery> frames = [];
        foreach (var slot in flight.Slots(rule))
        {
            frames.AddRange(slot.StartsFrame ? [default] : []);
            frames[^1] = frames[^1].Then(slot.Result);
        }

        return frames[..^1];
    }

    /// <summary>A count of independent events, within four deviations of its mean.</summary>
    public static void Binomial(double chance, long count, long trials) =>
        Assert.InRange(Math.Abs(count - chance * trials), 0, 4 * Math.Sqrt(trials * chance * (1 - chance)));
}
