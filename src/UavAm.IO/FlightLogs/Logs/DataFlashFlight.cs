namespace UavAm.IO;

/// <summary>The velocities of an ArduPilot log, and when the drone was on the ground.</summary>
internal sealed class DataFlashFlight(string name, LogSamples samples)
{
    private const int MostCores = 256;

    // The estimators, the newest first. In XKF1 and XKF4 the digit says whether a message has velocities or a status.
    private static readonly string[] Estimators = ["XKF", "NKF", "EKF"];

    private readonly List<(double TimeS, int Source)> primaries = [];
    private readonly List<(double TimeS, Event Event)> events = [];
    private readonly Dictionary<int, string> clocks = [];
    private double lastTimeS = double.NegativeInfinity;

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
            if (message is { } whole)
            {
                flight.Take(whole);
            }
        }

        if (samples.Source is not { } source)
        {
            const string Allowed = "one that has one of them, with a time, VN, VE and VD";
            throw new BadFileException(file.Name, "an ArduPilot log without XKF1, NKF1 or EKF1", Allowed);
        }

        var primary = flight.Primary(source);
        var cores = string.Join(" and ", primary.States.Select(each => each % MostCores));
        var variable = $"{Estimators[source / MostCores]}1, core {cores}";
        return samples.Flight(primary.At, variable, [flight.clocks[source], "VN", "VE", "VD"], new(flight.Ground()));
    }

    private static (string Clock, double? TimeS) TimeOf(Message message) => message.ValueOf("TimeUS") is { } time
        ? ("TimeUS", time / Unit.Microseconds.PerBase)
        : ("TimeMS", message.ValueOf("TimeMS") / Unit.Milliseconds.PerBase);

    private static int SourceOf(int estimator, double core) =>
        estimator * MostCores + (int)Math.Clamp(core, 0, MostCores - 1);

    private static Event? EventOf(Message message) => message.Name switch
    {
        "EV" => (Event?)message.ValueOf("Id"),
        "ARM" => message.ValueOf("ArmState") switch { 0 => Event.Disarmed, 1 => Event.Armed, _ => null },

        // A plane logs its state, and no landings.
        _ => message.ValueOf("isFlying") switch { 0 => Event.Landed, 1 => Event.NotLanded, _ => null },
    };

    private void Take(Message message)
    {
        if (message.Name is "EV" or "ARM" or "STAT")
        {
            TakeEvent(message);
        }
        else if (message.Name is [_, 'K', 'F', ..] && Array.IndexOf(Estimators, message.Name[..3]) is >= 0 and var kind)
        {
            TakeEstimate(message, kind);
        }
    }

    /// <summary>In old logs an event has no time. It then comes just after the sample before it.</summary>
    private void TakeEvent(Message message)
    {
        if (EventOf(message) is { } happened && Enum.IsDefined(happened))
        {
            LogRecord.AddTo(events, (TimeOf(message).TimeS ?? Math.BitIncrement(lastTimeS), happened), name);
        }
    }

    private void TakeEstimate(Message message, int estimator)
    {
        var kind = message.Name[3..];
        if (kind is not ("1" or "4" or "6" or "11") || TimeOf(message) is not (var clock, { } timeS))
        {
            return;
        }

        if (kind == "4" && message.ValueOf("PI") is >= 0 and { } primary)
        {
            LogRecord.AddTo(primaries, (timeS, SourceOf(estimator, primary)), name);
        }

        if ((message.ValueOf("VN"), message.ValueOf("VE"), message.ValueOf("VD")) is ({ } north, { } east, { } down))
        {
            // Before the field C, the second and the third core had messages of their own.
            var source = SourceOf(estimator, message.ValueOf("C") ?? kind switch { "6" => 1, "11" => 2, _ => 0 });
            clocks[source] = clock;
            lastTimeS = timeS;
            samples.Add(source, LogRecord.Of(timeS, new(north, east, down), isMarkedValid: true, 0, 0));
        }
    }

    /// <summary>The core by which the drone flies. Where the log does not say, it is the estimator's first.</summary>
    private Timeline<int> Primary(int first)
    {
        var logged = primaries.Where(each => each.Source / MostCores == first / MostCores && samples.Has(each.Source));
        return new(logged.DefaultIfEmpty((0, first)));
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
