namespace UavAm.IO;

/// <summary>What a table's titles and comments say about a unit.</summary>
internal static class Remarks
{
    // A unit is a whole word. "duration (s): 30" is about its own number.
    private const string Ending = @"(?![\p{L}'’])(?![)\]]?\s*[:=]\s*[-+\d])";

    /// <summary>A pattern for "age_us", "Lag (s)", "speeds are in km/h" and "unit: ms".</summary>
    public static string Stating(string subject, string unit) =>
        $@"((^|[,;:\t])\W*({subject})( ?units?)?( ?(is|are))?([ _]?in| an?)?[ _(\[:=]*(in )?(?<=[ _(\[:=])"
        + $@"|\bunits? *[:=] *)(?<unit>{unit})";

    /// <summary>
    /// The unit that they state, if any. It must be understood, and the only one. With none, a remark that merely has
    /// a unit other than the assumed one is an error.
    /// </summary>
    public static Unit? UnitOf(Sheet sheet, Measure measure, Unit assumed)
    {
        Unit? found = null;
        foreach (var (line, unit) in Matching(measure.Statement))
        {
            found = unit is not null && unit == (found ?? unit) ? unit : throw Unclear(line);
        }

        var doubts = found is null ? Matching(measure.Mention).Where(each => each.Unit != assumed) : [];
        return doubts.Select(each => Unclear(each.Line)).FirstOrDefault() is { } doubt ? throw doubt : found;

        IEnumerable<(Line Line, Unit? Unit)> Matching(string? pattern) =>
            from line in pattern is null ? [] : sheet.Skipped.Lines
            from match in Regex.Matches(Units.Spelt(line.Text), $"({pattern}){Ending}")
            select (line, measure.Named(match.Groups["unit"].Value));

        BadFileException Unclear(Line line) => BadFileException.OfText(
            $"{sheet.Name}, line {line.Number}, may give the {measure.Name} a unit: it",
            line.Text,
            $"over a header whose names have their units, as {measure.Example} has");
    }
}
