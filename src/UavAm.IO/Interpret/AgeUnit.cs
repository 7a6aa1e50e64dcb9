namespace UavAm.IO;

/// <summary>The unit that a table states for its ages: in their heading, or else in a title or a comment.</summary>
internal static partial class AgeUnit
{
    private const string NameIt = "age_ms, age_s, age_us or age_ns, so that its unit is plain";
    private const string AnyTimeWord = $@"({Units.TimeWords}|{Units.OtherTimeWords})(?![\p{{L}}'’])";
    private const string Subject = $@"(^|[,;:\t])\W*(({ColumnNames.AgeWords})s?[ _]?){{1,2}}";

    // "duration (s): 30" is about its own number.
    private const string NoNumberAfter = @"(?![)\]]?\s*[:=]\s*[-+\d])";

    /// <summary>None, if the file does not say. A unit that is not understood is an error.</summary>
    public static TimeUnit? Of(Sheet sheet, int column)
    {
        var heading = sheet.HeadingOf(column);
        var inName = TimeUnit.AtEndOf(heading);
        var inRow = TimeUnit.Named(heading.Unit);
        if (heading.Unit.Length > 0 && (inRow is null || inRow != (inName ?? inRow)))
        {
            var allowed = inName is null ? TimeUnit.Understood : $"{inName.Symbol}, as in its name";
            throw BadFileException.OfText($"{sheet.Name}: the unit of the ages", heading.Unit, allowed);
        }

        if ((inName ?? inRow) is { } unit)
        {
            return unit;
        }

        return heading.Words.Length == 0 || WithoutUnit().IsMatch(string.Concat(heading.Words))
            ? InRemarks(sheet)
            : throw BadFileException.OfText($"{sheet.Name}: the name of the age column", heading.Text, NameIt);
    }

    private static TimeUnit? InRemarks(Sheet sheet)
    {
        TimeUnit? found = null;
        foreach (var line in sheet.Skipped.Lines)
        {
            foreach (Match statement in Statement().Matches(Units.Spelt(line.Text)))
            {
                var unit = TimeUnit.Named(statement.Groups["unit"].Value);
                found = unit is not null && unit == (found ?? unit) ? unit : throw Unclear(line);
            }
        }

        var mentions =
            from line in sheet.Skipped.Lines
            from mention in Mention().Matches(Units.Spelt(line.Text))
            where found is null && TimeUnit.Named(mention.Groups["unit"].Value) != TimeUnit.Milliseconds
            select Unclear(line);
        return mentions.FirstOrDefault() is { } doubt ? throw doubt : found;

        BadFileException Unclear(Line line) => BadFileException.OfText(
            $"{sheet.Name}, line {line.Number}, may give the ages a unit: it", line.Text, $"over a header of {NameIt}");
    }

    [GeneratedRegex($"^({ColumnNames.AgeWords})$")]
    private static partial Regex WithoutUnit();

    // "age_us", "Lag (s)", "times are in ns", "unit: ms", or a unit on its own.
    [GeneratedRegex(
        $@"({Subject}((is|are) )?(in[ _])?(?<=[ _])(?<unit>{AnyTimeWord})"
        + $@"|{Subject}([(\[/] *(in )?|(?<=_))(?<unit>(?>[^\s,;:=)\]]+))"
        + @"|\bunits? *[:=] *(?<unit>(?>[^\s,;]+))"
        + $@"|^\W*(?<unit>{AnyTimeWord})\W*1?\W*$){NoNumberAfter}")]
    private static partial Regex Statement();

    // A unit of time with no number to belong to.
    [GeneratedRegex(
        @"((?<=\s[(\[]|_|\bin )(?<unit>s)\b"
        + $@"|(?<![\d.] ?|[\p{{L}}'’/])(?!s\b|second\b|min\b|samples|frames)(?<unit>{AnyTimeWord})){NoNumberAfter}")]
    private static partial Regex Mention();
}
