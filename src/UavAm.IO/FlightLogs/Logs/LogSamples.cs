namespace UavAm.IO;

/// <summary>Gathers an autopilot's own log: velocities from several sources, the ground, and damage.</summary>
internal sealed class LogSamples
{
    // An autopilot's clock is never too coarse, but its logger may write a time again.
    private const double MostDisorder = 0.25;

    // The lowest source counts. Each record has its place among those of all sources.
    private readonly SortedDictionary<int, List<(int Place, LogRecord Record)>> sources = [];
    private readonly OpenFile file;
    private readonly string format;
    private readonly LogOptions options;
    private int added;
    private int losses;
    private bool isInLoss;

    public LogSamples(OpenFile file, string format, LogOptions options)
    {
        if (options.Columns.Count > 0 || file.Variable is not null)
        {
            throw new BadFileException(file.Name, format, "given without `columns` or a variable");
        }

        this.file = file;
        this.format = format;
        this.options = options;
    }

    /// <summary>The source that counts; none without samples. Damage may have made up a few of another.</summary>
    public int? Source => sources.OrderBy(each => each.Value.Count < Motion.LeastSamples)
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
        var isValid = record.IsValid && record.Sample.Velocity.Length <= Motion.MostSpeed;
        sources.TryAdd(source, []);
        LogRecord.AddTo(sources[source], (added++, record with { IsValid = isValid, Breaks = losses }), file.Name);
    }

    public bool Has(int source) => sources.ContainsKey(source);

    /// <summary>The flight. A change of source is a reset of the estimator.</summary>
    /// <param name="sourceAt">The source that counts at a time.</param>
    /// <param name="variable">Its topic or message.</param>
    /// <param name="columns">The fields that were read.</param>
    /// <param name="isLanded">When the drone is on the ground.</param>
    public Either<PlanError, FlightLog> Flight(
        Func<double, int> sourceAt, string variable, ValueList<string> columns, Timeline<bool> isLanded)
    {
        List<LogRecord> records =
        [
            .. from source in sources
               from each in source.Value
               where sourceAt(each.Record.Sample.TimeS) == source.Key
               orderby each.Place
               select each.Record with
               {
                   Resets = each.Record.Resets + source.Key,
                   IsOnGround = isLanded.At(each.Record.Sample.TimeS),
               },
        ];
        var report = new FileReport(file.Name, format)
        {
            Paths = file.Paths,
            Variable = variable,
            Shape = [records.Count, columns.Count],
            Columns = columns,
            Unit = columns[0] == "TimeMS" ? "ms" : "us",
            Warnings = [.. Warnings()],
        };
        return FlightSelection.Of(records, report, options, MostDisorder);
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
