namespace UavAm.IO;

/// <summary>
/// A header's names as fields of topics. Any first words of a name may be its topic, so
/// <c>vehicle_local_position/vx</c> is the field <c>vx</c> of one, and a field with a longer name of none.
/// </summary>
internal sealed class LogFields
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

    public bool HasSpeedUnit(int column) =>
        Measure.Velocity.IsName(header[column].Unit)
        || ColumnUnit.Split(header[column], Measure.Velocity).Unit is not null;

    /// <summary>A name's words, and the same without what may be its unit.</summary>
    private static string[][] Readings(Heading heading)
    {
        string[] words = [.. heading.Words.Select(word => word.Trim('%', '"'))];
        return [words, ColumnUnit.Split(heading, Measure.Velocity).Words];
    }

    private IEnumerable<int> ColumnsOf(string topic, string field) =>
        byField[field].Where(each => each.Topic == topic).Select(each => each.Column);
}
