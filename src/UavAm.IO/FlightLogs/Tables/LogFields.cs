namespace UavAm.IO;

/// <summary>
/// A header's names as fields of topics. Any first words of a name may be its topic, so
/// <c>vehicle_local_position/vx</c> is the field <c>vx</c> of one, and a field with a longer name of none.
/// </summary>
internal sealed partial class LogFields
{
    // "pose.pose.orientation.x" and "vxy_reset_counter" are the longest.
    private const int MostWords = 4;

    private readonly Heading[] header;
    private readonly ILookup<string, (string Topic, int Column)> byField;

    public LogFields(Heading[] header)
    {
        this.header = header;
        var splits =
            from each in header.Index()
            where each.Item.Bare.Any(char.IsLetter)
            from words in Readings(each.Item)
            from start in Enumerable.Range(0, words.Length).TakeLast(MostWords)
            select (Field: string.Concat(words[start..]), Topic: string.Concat(words[..start]), each.Index);
        byField = splits.Distinct().ToLookup(split => split.Field, split => (split.Topic, split.Index));
    }

    public IEnumerable<string> TopicsOf(string field) => byField[field].Select(each => each.Topic).Distinct();

    /// <summary>None if the topic has no such field, or has it twice.</summary>
    public int? Only(string topic, string field) =>
        ColumnsOf(topic, field).ToList() is [var only] ? only : null;

    /// <summary>The first of some fields that a topic has, or else that stands with no topic.</summary>
    public int? Find(string topic, params string[] fields)
    {
        var columns =
            from each in new[] { topic, string.Empty }
            from field in fields
            from column in ColumnsOf(each, new Heading(field).Bare)
            select (int?)column;
        return columns.FirstOrDefault();
    }

    public bool HasAll(string topic, string[] fields) => fields.All(field => ColumnsOf(topic, field).Any());

    /// <summary>
    /// Autopilots also call the fields of their setpoints vx, vy and vz. So a table that is plainly one of their
    /// messages must show that it is a message of the drone's own state.
    /// </summary>
    public bool AreOfOtherMessage()
    {
        var names = Array.ConvertAll(header, heading => heading.Text.Trim());
        var isMavlinks = names.Contains("time_boot_ms") || names.Contains("time_usec");
        var isArduPilots = names.Contains("TimeUS") || names.Contains("TimeMS");
        var isPx4s = names.Contains("timestamp") && names.Any(name => name.Contains("[0", StringComparison.Ordinal));
        return (isMavlinks && !Has("childframeid") && !header.All(IsOfMavlinksPosition))
            || (isArduPilots && !Has("vn"))
            || (isPx4s && !Has("vxyvalid") && !Has("velocityframe") && !Has("childframeid"));

        bool Has(string field) => HasAll(string.Empty, [field]);
    }

    public bool HasSpeedUnit(int column) =>
        Measure.Velocity.IsName(header[column].Unit)
        || ColumnUnit.Split(header[column], Measure.Velocity).Unit is not null;

    private static bool IsOfMavlinksPosition(Heading name) =>
        Readings(name).Any(words => MavlinksPosition().IsMatch(string.Concat(words)))
        || ColumnNames.Index().IsMatch(name.Bare)
        || ColumnNames.Notes().IsMatch(name.Bare);

    // The fields of LOCAL_POSITION_NED and GLOBAL_POSITION_INT, also with their covariances, and of pymavlink's own.
    [GeneratedRegex(@"^([va]?[xyz]|lat|lon|(relative)?alt|hdg|estimatortype|covariance\d*|mavpackettype|)$")]
    private static partial Regex MavlinksPosition();

    /// <summary>A name's words, and the same without what may be its unit.</summary>
    private static string[][] Readings(Heading heading)
    {
        string[] words = [.. heading.Words.Select(word => word.Trim('%', '"'))];
        return [words, ColumnUnit.Split(heading, Measure.Velocity).Words];
    }

    private IEnumerable<int> ColumnsOf(string topic, string field) =>
        byField[field].Where(each => each.Topic == topic).Select(each => each.Column);
}
