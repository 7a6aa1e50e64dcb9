using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>A ULog's velocities, and when the drone was on the ground. A topic's lowest instance counts.</summary>
internal sealed class ULogFlight(string name, LogSamples samples)
{
    private const string Position = "vehicle_local_position";
    private const string Landing = "vehicle_land_detected";

    private static readonly ValueList<string> Needed = ["timestamp", "vx", "vy", "vz"];

    private readonly ULogFormats formats = new(name);
    private readonly Dictionary<int, Subscription> subscriptions = [];
    private readonly SortedDictionary<int, List<(double TimeS, bool IsLanded)>> landings = [];

    public static Either<PlanError, FlightLog> Read(OpenFile file, LogOptions options)
    {
        var samples = new LogSamples(file, "a PX4 ULog", options);
        var flight = new ULogFlight(file.Name, samples);
        foreach (var (type, body) in new ULogMessages(file.Content(), file.Name, flight.Takes).All())
        {
            samples.Pass(isWhole: type != ULogMessages.Damage);
            flight.Take(type, body);
        }

        return samples.Source is { } instance
            ? samples.Flight(_ => instance, Position, Needed, new(flight.landings.Values.FirstOrDefault() ?? []))
            : throw new BadFileException(file.Name, $"a ULog without {Position}", "one that logs that topic");
    }

    private static LogRecord RecordOf(ULogFormats.Layout layout, double timeS, ArraySegment<byte> data)
    {
        var velocity = new Vector3D(Value("vx", 0), Value("vy", 0), Value("vz", 0));
        var isMarkedValid = Value(LogRecord.XyValid, 1) > 0 && Value(LogRecord.ZValid, 1) > 0;
        return LogRecord.Of(timeS, velocity, isMarkedValid, Value(LogRecord.XyResets, 0), Value(LogRecord.ZResets, 0));

        double Value(string field, double ifNotLogged) => layout.ValueOf(field, data) ?? ifNotLogged;
    }

    private bool? Takes(int id, int size) => subscriptions.GetValueOrDefault(id) switch
    {
        null => null,
        { Layout: { } layout } => size >= layout.LeastSize && size <= layout.MostSize,
        _ => size <= ULogMessages.LongestUnknown,
    };

    /// <summary>Other types of message, known or not, are passed over.</summary>
    private void Take(char type, ArraySegment<byte> body)
    {
        switch (type)
        {
            case 'F':
                formats.Define(Encoding.Latin1.GetString(body));
                break;
            case 'A':
                var topic = Encoding.Latin1.GetString(body[3..]);
                subscriptions[ReadUInt16LittleEndian(body[1..])] = new(topic, Instance: body[0], LayoutOf(topic));
                break;
            case 'R':
                subscriptions.Remove(ReadUInt16LittleEndian(body));
                break;
            case 'D' when subscriptions.GetValueOrDefault(ReadUInt16LittleEndian(body)) is { Layout: not null } wanted:
                TakeData(wanted, wanted.Layout, body[2..]);
                break;
        }
    }

    /// <summary>None for a topic that is not read.</summary>
    private ULogFormats.Layout? LayoutOf(string topic)
    {
        if (topic is not (Position or Landing))
        {
            return null;
        }

        var layout = formats.LayoutOf(topic);
        var lacking = (topic == Position ? Needed : ["timestamp", "landed"]).Except(layout.Fields.Keys);
        return lacking.FirstOrDefault() is { } field
            ? throw new BadFileException($"{name}: the field {field} of {topic}", "missing", "a plain number")
            : layout;
    }

    private void TakeData(Subscription subscription, ULogFormats.Layout layout, ArraySegment<byte> data)
    {
        var timeS = layout.ValueOf("timestamp", data).GetValueOrDefault() / Unit.Microseconds.PerBase;
        if (subscription.Topic == Position)
        {
            samples.Add(subscription.Instance, RecordOf(layout, timeS, data));
            return;
        }

        landings.TryAdd(subscription.Instance, []);
        LogRecord.AddTo(landings[subscription.Instance], (timeS, layout.ValueOf("landed", data) != 0), name);
    }

    private sealed record Subscription(string Topic, int Instance, ULogFormats.Layout? Layout);
}
