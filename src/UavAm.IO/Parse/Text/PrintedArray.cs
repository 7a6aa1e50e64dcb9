namespace UavAm.IO;

/// <summary>An array as Python, NumPy or PyTorch prints it, or as JSON holds it.</summary>
internal static partial class PrintedArray
{
    // NumPy wraps at 75 columns, so a shorter line was broken by hand, between two rows of a MATLAB matrix.
    private const int ShortestWrappedLine = 50;

    public static bool StartsLikeOne(string start)
    {
        var lines = start.Split('\n', '\r').Select(text => new Line(0, text)).Where(line => !line.IsComment).ToList();
        var first = lines.FindIndex(line => Opening().IsMatch(line.Text));
        if (first < 0 || lines[..first].Any(IsPartOfTable))
        {
            return false;
        }

        var line = lines[first].Text;
        var text = string.Join('\n', lines[first..].Select(each => each.Text));
        var list = text[Opening().Match(line).Groups["prompt"].Length..];
        if (OnlyPython().IsMatch(list))
        {
            return true;
        }

        var isOneRow = line.Contains(']') || line.TrimEnd().EndsWith(',') || line.Length >= ShortestWrappedLine;
        return !OnlyMatlab().IsMatch(text) && (isOneRow || list.Split(']')[0].Contains('j'));
    }

    /// <summary>One list is a vector, and lists of lists an array. Rows stream, as those of a table do.</summary>
    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        var skipped = new SkippedLines();
        var lists = new PrintedLists(file.Name, skipped).In(new TextRows(file).All().Select(line => line.Restored));
        var (first, all) = Lookahead.Peek(OfOneArray(lists, file.Name), most: 0, _ => 1);
        var isArray = first is [{ Place.Length: 0 }] or [{ Place.Length: > 1 }, ..];
        INumbers numbers = isArray
            ? Gathered(all, file.Name, skipped)
            : new Sheet(file.Name, header: [], all.Select(list => RowOf(list, file.Name)), skipped);
        return [Variable.Only(numbers)];
    }

    // Any prompt or name, and then a bracket before a number, another bracket or the end of the line.
    [GeneratedRegex(
        @"^(?<prompt>\s*(Out ?\[\d+\]:|[\w. ]{1,40}[=:])?\s*(((np|numpy)\.)?(array|tensor|matrix)\()?)"
        + @"\[\s*([-+−(\[\d.]|np\.|array\(|nan|inf|$)")]
    public static partial Regex Opening();

    private static bool IsPartOfTable(Line line) =>
        PrintedValues.StartsWithNumber(line.Text)
        || Dialect.Candidates.Any(dialect => ColumnNames.AreKnown(dialect.Names(line.Text)));

    private static SheetRow RowOf(PrintedLists.Item list, string name) => new($"{name}, line", list.Line.Number, () =>
    {
        var text = Scalar().Replace(list.Line.Text, "$1").TrimEnd().TrimEnd(',');
        var hasCommas = Dialect.WithoutPairCommas(text).Contains(',');
        return (hasCommas ? Dialect.Commas : Dialect.Spaces).Cells(text);
    });

    /// <summary>Plain lists may follow one another, as rows. A list of lists stands alone.</summary>
    private static IEnumerable<PrintedLists.Item> OfOneArray(IEnumerable<PrintedLists.Item> lists, string name)
    {
        int? depth = null;
        foreach (var list in lists)
        {
            var startsAgain = depth > 0 && list.Place.All(index => index == 0);
            if (startsAgain || list.Place.Length != (depth ??= list.Place.Length))
            {
                var place = $"{name}, line {list.Line.Number},";
                throw new BadFileException(place, "the start of another array", "part of the only one in its file");
            }

            yield return list;
        }
    }

    private static NumberArray Gathered(IEnumerable<PrintedLists.Item> lists, string name, SkippedLines skipped)
    {
        var values = new PrintedValues(name) { Skipped = skipped };
        long[]? shape = null;
        foreach (var list in lists)
        {
            var before = values.Count;
            values.Add(RowOf(list, name));
            long[] extent = [.. list.Place.Select(index => index + 1), values.Count - before];
            shape = [.. extent.Zip(shape ?? extent, Math.Max)];
        }

        // No list is longer than the shape says, so if the values fill it, none is shorter.
        return shape is not null && NumberArray.Count(shape) == values.Count
            ? values.ToArray(shape)
            : throw new BadFileException(name, "made of lists of different lengths", "a full array");
    }

    [GeneratedRegex(@"^\[\s*(\[|np\.|array\()")]
    private static partial Regex OnlyPython();

    // In the first list: a semicolon, i for j, or a name before real numbers with blanks between them.
    [GeneratedRegex(@"^[^\]]*(;|[\d.]i)|^\s*\w+\s*=\s*\[[^\]j,]*(\]|$)")]
    private static partial Regex OnlyMatlab();

    [GeneratedRegex(@"(?:np|numpy)\.(?:complex|float|u?int)\d+\(([^()]*)\)")]
    private static partial Regex Scalar();
}
