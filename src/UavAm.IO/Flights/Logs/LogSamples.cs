namespace UavAm.IO;

/// <summary>Gathers an autopilot's own log: velocities from several sources, the ground, and damage.</summary>
internal sealed class LogSamples
{
    // The lowest source counts. Each has how often the file had been damaged at its last sample.
    private readonly SortedDictionary<int, (List<LogRecord> Records, int Losses)> sources = [];
    private readonly OpenFile file;
    private readonly string format;
    private readonly LogOptions options;
    private int losses;
    private bool isInLoss;

    public LogSamples(OpenFile file, string format, LogOptions options)
    {
        if (options.Columns.Count > 0 || file.Variable is not null)
        {
            throw new BadFileException(file.Name, format, "given without --columns or a variable");
        }

        this.file = file;
        this.format = format;
        this.options = options;
    }

    /// <summary>The source that counts; none without samples. Damage may have made up a few of another.</summary>
    public int? Source => sources.OrderBy(each => each.Value.Records.Count < Motion.LeastSamples)
        .Select(each => (int?)each.Key)
        .FirstOrDefault();

    /// <summary>Notes a message that is whole, or bytes that are none.</summary>
    public void Pass(bool isWhole)
    {
        losses += isWhole && isInLoss ? 1 : 0;
        isInLoss = !isWhole;
    }

    /// <summary>A log has no checksums, so a speed that no drone has is damage.</summary>
    public void Add(int source, LogRecord record)
    {
        var (records, lossesBefore) = sources.GetValueOrDefault(source, ([], losses));
        var isValid = record.IsValid && record.Sample.Velocity.Length <= Motion.MostSpeed;
        LogRecord.AddTo(records, record with { IsValid = isValid, IsAfterLoss = losses > lossesBefore }, file.Name);
        sources[source] = (records, losses);
    }

    /// <summary>The flight of <see cref="Source"/>.</summary>
    /// <param name="variable">Its topic or message.</param>
    /// <param name="columns">The fields that were read.</param>
    /// <param name="ground">When the drone is landed. Each state holds until the next; the first, before it.</param>
    public Either<PlanError, FlightLog> Flight(
        string variable, ValueList<string> columns, IEnumerable<(double TimeS, bool IsLanded)> ground)
    {
        var records = sources[Source!.Value].Records;
        var states = ground.OrderBy(state => state.TimeS).ToArray();
        var timesS = Array.ConvertAll(states, state => state.TimeS);
        for (var i = 0; i < records.Count; i++)
        {
            var found = Array.BinarySearch(timesS, records[i].Sample.TimeS);
            var state = states.ElementAtOrDefault(found >= 0 ? found : Math.Max(~found - 1, 0));
            var isValid = records[i].IsValid && (options.SampleHz is not null || !HasWildTime(records, i));
            records[i] = records[i] with { IsOnGround = state.IsLanded, IsValid = isValid };
        }

        var report = new FileReport(file.Name, format)
        {
            Paths = file.Paths,
            Variable = variable,
            Shape = [records.Count, columns.Count],
            Columns = columns,
            Unit = columns[0] == "TimeMS" ? "ms" : "us",
            Warnings = [.. Warnings()],
        };
        return FlightSelection.Of(records, report, options, isUnitAssumed: false);
    }

    /// <summary>Whether a sample's time lies outside those of its neighbours, which are in order.</summary>
    private static bool HasWildTime(List<LogRecord> records, int i)
    {
        var beforeS = i > 0 ? records[i - 1].Sample.TimeS : double.NegativeInfinity;
        var afterS = i + 1 < records.Count ? records[i + 1].Sample.TimeS : double.PositiveInfinity;
        return beforeS < afterS && (records[i].Sample.TimeS < beforeS || records[i].Sample.TimeS > afterS);
    }

    private IEnumerable<string> Warnings()
    {
        if (losses > 0)
        {
            yield return $"{file.Name} is damaged in {Wording.Count(losses, "place")}. No move is taken across one.";
        }

        if (isInLoss)
        {
            yield return $"{file.Name} is cut off inside a message. It is read as far as it goes.";
        }
    }
}
