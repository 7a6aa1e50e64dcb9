namespace UavAm.IO;

/// <summary>The velocities of an ArduPilot log, and when the drone was on the ground.</summary>
internal sealed class DataFlashFlight(string name, LogSamples samples)
{
    private const int MostCores = 256;

    // The estimators' messages, the newest first.
    private static readonly string[] Estimates = ["XKF1", "NKF1", "EKF1"];

    private readonly List<(double TimeS, Event Event)> events = [];
    private readonly Dictionary<int, string> clocks = [];

    /// <summary>The numbers of ArduPilot's LogEvent.</summary>
    private enum Event
    {
        Armed = 10,
        Disarmed = 11,
        Landed = 18,
        NotLanded = 28,
    }

    public static Either<PlanError, FlightLog> Read(
        OpenFile file, Func<OpenFile, IEnumerable<Message?>> messagesOf, LogOptions options)
    {
        var samples = new LogSamples(file, "an ArduPilot log", options);
        var flight = new DataFlashFlight(file.Name, samples);
        foreach (var message in messagesOf(file))
        {
            samples.Pass(isWhole: message is not null);
            if (message is { } whole && (whole.Name is "EV" or "ARM" or "STAT" || Estimates.Contains(whole.Name)))
            {
                flight.Take(whole);
            }
        }

        if (samples.Source is not { } source)
        {
            const string Allowed = "one that has one of them, with a time, VN, VE and VD";
            throw new BadFileException(file.Name, "an ArduPilot log without XKF1, NKF1 or EKF1", Allowed);
        }

        var (estimate, core) = Math.DivRem(source, MostCores);
        ValueList<string> columns = [flight.clocks[source], "VN", "VE", "VD"];
        return samples.Flight($"{Estimates[estimate]}, core {core}", columns, flight.Ground());
    }

    private static Event? EventOf(Message message) => message.Name switch
    {
        "EV" => (Event?)message.ValueOf("Id"),
        "ARM" => message.ValueOf("ArmState") switch { 0 => Event.Disarmed, 1 => Event.Armed, _ => null },

        // A plane logs its state, and no landings.
        _ => message.ValueOf("isFlying") switch { 0 => Event.Landed, 1 => Event.NotLanded, _ => null },
    };

    private void Take(Message message)
    {
        var (clock, unit) = message.ValueOf("TimeUS") is null
            ? ("TimeMS", Unit.Milliseconds)
            : ("TimeUS", Unit.Microseconds);
        if (message.ValueOf(clock) / unit.PerBase is not { } timeS)
        {
            return;
        }

        if ((message.ValueOf("VN"), message.ValueOf("VE"), message.ValueOf("VD")) is ({ } north, { } east, { } down))
        {
            var core = (int)Math.Clamp(message.ValueOf("C") ?? 0, 0, MostCores - 1);
            var source = Math.Max(Array.IndexOf(Estimates, message.Name), 0) * MostCores + core;
            clocks[source] = clock;
            samples.Add(source, LogRecord.Of(timeS, new(north, east, down), isMarkedValid: true, 0, 0));
        }
        else if (EventOf(message) is { } happened && Enum.IsDefined(happened))
        {
            LogRecord.AddTo(events, (timeS, happened), name);
        }
    }

    /// <summary>In a log that marks no take-off, a drone that is armed may be flying.</summary>
    private IEnumerable<(double TimeS, bool IsLanded)> Ground()
    {
        var takeOff = events.Exists(each => each.Event == Event.NotLanded) ? Event.NotLanded : Event.Armed;
        var startsOnGround = events is [(_, Event.Armed or Event.NotLanded), ..];
        var states = events.Select(each => (each.TimeS, IsLanded: each.Event != takeOff));
        return states.Prepend((double.NegativeInfinity, startsOnGround));
    }

    /// <summary>One message, which is good until the next is asked for.</summary>
    /// <param name="Name">Its type.</param>
    /// <param name="ValueOf">A field by its name; none if it has no such number.</param>
    public readonly record struct Message(string Name, Func<string, double?> ValueOf);
}
