namespace UavAm.IO;

/// <summary>The one place where a column's unit is read, for every kind of table.</summary>
internal static partial class ColumnUnit
{
    // "metres per second" is the longest.
    private const int MostWords = 3;

    /// <summary>
    /// From its name or a row of units, or else from a title or a comment; none if the file does not say.
    /// A unit that is not understood is an error, and so are two that disagree.
    /// </summary>
    public static Unit? Of(Sheet sheet, int column, Measure measure, Unit assumed)
    {
        var heading = sheet.HeadingOf(column);
        var inName = Split(heading, measure).Unit;
        var hasRow = heading.Unit is not ("" or "\uFFFD"); // an undecoded dash
        var inRow = hasRow ? measure.Named(heading.Unit) : null;
        if (hasRow && (inRow is null || inRow != (inName ?? inRow)))
        {
            var allowed = inName is null ? measure.Understood : $"{inName.Symbol}, as in its name";
            throw BadFileException.OfText($"{sheet.Name}: the unit of the {measure.Name}", heading.Unit, allowed);
        }

        if ((inName ?? inRow) is null && measure.MayHideUnit(heading))
        {
            var allowed = $"that of the {measure.Name} itself, such as {measure.Example}, "
                + $"with its unit, if any, in {measure.Understood}";
            throw BadFileException.OfText($"{sheet.Name}: the heading of the {measure.Name}", heading.Text, allowed);
        }

        return inName ?? inRow ?? Remarks.UnitOf(sheet, measure, assumed);
    }

    /// <summary>A name's words, and any unit that it plainly ends with, as in <c>age_us</c>.</summary>
    public static (string[] Words, Unit? Unit) Split(Heading heading, Measure measure)
    {
        var words = heading.Words;
        if (heading.Text.Contains('%') && measure.Accepted.Contains(Unit.Percent))
        {
            return (words, ColumnNames.IsSquaredOrDecibels(heading) ? null : Unit.Percent);
        }

        if (heading.Bracketed is var (name, inside))
        {
            return (name.Words, IsScaled(name.Words, measure) ? null : measure.Named(inside));
        }

        // The longest ending comes first, since "micro seconds" ends in "seconds".
        foreach (var start in Enumerable.Range(0, words.Length).TakeLast(MostWords))
        {
            if (measure.Named(string.Concat(words[start..])) is { } unit)
            {
                var before = words[..start] is [_, .., "in"] ? words[..(start - 1)] : words[..start];
                return (before, IsScaled(before, measure) ? null : unit);
            }
        }

        // "agems" has a unit, but "ages" may be a plural.
        var joined = Joined().Match(string.Concat(words));
        return measure.Named(joined.Groups["unit"].Value) is { } last
            ? ([joined.Groups["name"].Value], last)
            : (words, null);
    }

    /// <summary>A cell may have a unit of its own, which must not contradict one that the table states.</summary>
    public static Unit? OfCell(Cell cell, Unit? stated, Measure measure, string place)
    {
        var own = cell.Unit is null ? stated : measure.Named(cell.Unit);
        return stated is null || own == stated
            ? own
            : throw BadFileException.OfText(
                $"{place}: the {measure.Name}", cell.Text, $"in {stated.Symbol}, as the table says");
    }

    /// <summary>Whether the words before a unit change it. A velocity's may end with the number of its axis.</summary>
    private static bool IsScaled(string[] words, Measure measure)
    {
        var isAxis = measure == Measure.Velocity && words is [.., "x" or "0" or "1" or "2" or "3"];
        return words.Any(Factor().IsMatch) || (words is [.., var last] && !isAxis && !PlainWord().IsMatch(last));
    }

    [GeneratedRegex($"^(?<name>{ColumnNames.AgeWords}|timestamp|v[xyzned]|si?nr)(in)?(?<unit>.{{2,}})$")]
    private static partial Regex Joined();

    [GeneratedRegex(@"^(x\d+|per|k|kilo|centi|deci|p|pico|tens|tenths|hundreds|hundredths|squared|db)$|[*×]")]
    private static partial Regex Factor();

    // Not a number, a sign, or a character that was lost.
    [GeneratedRegex(@"^(?!x$)\p{L}+\d*$")]
    private static partial Regex PlainWord();
}
