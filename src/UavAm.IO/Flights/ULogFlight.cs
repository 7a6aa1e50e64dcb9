using static System.Buffers.Binary.BinaryPrimitives;

namespace UavAm.IO;

/// <summary>A ULog's velocities, and when the drone was on the ground. A topic's lowest instance counts.</summary>
internal sealed class ULogFlight(string name)
{
    private const string Position = "vehicle_local_position";
    private const string Landing = "vehicle_land_detected";
    private const double MicrosecondsPerSecond = 1e6;

    private static readonly string[] Needed = ["timestamp", "vx", "vy", "vz"];

    private readonly ULogFormats formats = new(name);
    private readonly Dictionary<int, Subscription> subscriptions = [];
    private readonly SortedDictionary<int, List<LogRecord>> positions = [];

    // These have only a time, and whether the drone had landed.
    private readonly SortedDictionary<int, List<LogRecord>> landings = [];

    public static Either<PlanError, FlightLog> Read(OpenFile file, LogOptions options)
    {
        if (options.Columns.Count > 0 || file.Variable is not null)
        {
            throw new BadFileException(file.Name, "a ULog", "given without --columns or a variable");
        }

        var messages = new ULogMessages(new BufferedStream(file.Content(), 1 << 16), file.Name);
        var flight = new ULogFlight(file.Name);
        foreach (var (type, body) in messages.All())
        {
            flight.Take(type, body);
        }

        var records = flight.Records();
        var cutOff = $"{file.Name} is cut off inside a message. It is read as far as it goes.";
        var report = new FileReport(file.Name, "a PX4 ULog")
        {
            Paths = file.Paths,
            Variable = Position,
            Shape = [records.Count, Needed.Length],
            Columns = [.. Needed],
            Unit = "us",
            Warnings = messages.IsCutOff ? [cutOff] : [],
        };
        return FlightSelection.Of(records, report, options, isUnitAssumed: false);
    }

    /// <summary>Other types of message, known or not, are passed over.</summary>
    private void Take(char type, ReadOnlySpan<byte> body)
    {
        switch (type)
        {
            case 'F':
                formats.Define(Encoding.Latin1.GetString(body));
                break;
            case 'A' when body.Length > 3:
                var id = ReadUInt16LittleEndian(body[1..]);
                Subscribe(instance: body[0], id, topic: Encoding.Latin1.GetString(body[3..]));
                break;
            case 'R' when body.Length >= 2:
                subscriptions.Remove(ReadUInt16LittleEndian(body));
                break;
            case 'D' when body.Length >= 2 && subscriptions.TryGetValue(ReadUInt16LittleEndian(body), out var topic):
                topic.Read(body[2..])?.AddTo(topic.Records, name);
                break;
        }
    }

    private void Subscribe(int instance, int id, string topic)
    {
        subscriptions.Remove(id);
        if (topic is not (Position or Landing))
        {
            return;
        }

        var fields = formats.FieldsOf(topic);
        var lacking = (topic == Position ? Needed : ["timestamp", "landed"]).Except(fields.Keys).FirstOrDefault();
        if (lacking is not null)
        {
            throw new BadFileException($"{name}: the field {lacking} of {topic}", "missing", "a plain number");
        }

        var instances = topic == Position ? positions : landings;
        instances.TryAdd(instance, []);
        subscriptions.Add(id, new(fields, instances[instance], IsPosition: topic == Position));
    }

    /// <summary>A landing state holds until the next. Before the first, that one holds.</summary>
    private List<LogRecord> Records()
    {
        var records = positions.Values.FirstOrDefault(each => each.Count > 0)
            ?? throw new BadFileException(name, $"a ULog without {Position}", "one that logs that topic");
        var states = landings.Values.FirstOrDefault(each => each.Count > 0) ?? [];
        states = [.. states.OrderBy(state => state.Sample.TimeS)];
        double[] timesS = [.. states.Select(state => state.Sample.TimeS)];
        for (var i = 0; i < records.Count && states.Count > 0; i++)
        {
            var found = Array.BinarySearch(timesS, records[i].Sample.TimeS);
            var state = found >= 0 ? found : Math.Max(~found - 1, 0);
            records[i] = records[i] with { IsOnGround = states[state].IsOnGround };
        }

        return records;
    }

    private sealed record Subscription(
        Dictionary<string, ULogFormats.Field> Fields, List<LogRecord> Records, bool IsPosition)
    {
        /// <summary>None without a time. A message too short for a velocity or a flag is an invalid sample.</summary>
        public LogRecord? Read(ReadOnlySpan<byte> data)
        {
            if (Fields["timestamp"].In(data) / MicrosecondsPerSecond is not { } timeS || !double.IsFinite(timeS))
            {
                return null;
            }

            if (!IsPosition)
            {
                return new(new(timeS, default), Resets: 0, IsValid: false, IsOnGround: Value("landed", data, 0) != 0);
            }

            var velocity = new Vector3D(Value("vx", data, 0), Value("vy", data, 0), Value("vz", data, 0));
            var isMarkedValid = Value(LogRecord.XyValid, data, 1) > 0 && Value(LogRecord.ZValid, data, 1) > 0;
            var xyResets = Value(LogRecord.XyResets, data, 0);
            return LogRecord.Of(timeS, velocity, isMarkedValid, xyResets, Value(LogRecord.ZResets, data, 0));
        }

        private double Value(string field, ReadOnlySpan<byte> data, double ifNotLogged) =>
            Fields.TryGetValue(field, out var found) ? found.In(data) ?? double.NaN : ifNotLogged;
    }
}
