namespace UavAm.IO;

/// <summary>All the samples of a log, in the file's order, and how they were read.</summary>
internal sealed record LogRecords(List<LogRecord> Records, FileReport Report)
{
    /// <summary>Whether the unit of the times is only a convention of the exporter that the columns suggest.</summary>
    public bool IsUnitAssumed { get; init; }

    public static void Add(List<LogRecord> records, LogRecord record, string name)
    {
        if (records.Count == Motion.MostSamples)
        {
            throw new BadFileException(name, "too long", $"at most {Motion.MostSamples} samples");
        }

        records.Add(record);
    }
}
