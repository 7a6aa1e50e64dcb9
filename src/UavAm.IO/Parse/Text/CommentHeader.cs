namespace UavAm.IO;

/// <summary>A comment that names the columns, as <c>numpy.savetxt</c> writes its header.</summary>
internal static partial class CommentHeader
{
    /// <summary>The layout with the last such comment above the first row as its header, if there is one.</summary>
    public static HeaderSearch.Layout Added(
        HeaderSearch.Layout layout, List<Line> lines, IReadOnlyList<Dialect> dialects)
    {
        var rows = lines
            .Where(line => line.Number >= layout.FirstRow && !line.IsComment)
            .Take(HeaderSearch.SniffedLines)
            .Select(line => layout.Dialect.Cells(line.Text))
            .ToList();
        if (layout.HeaderLines.Length > 0 || rows.Count == 0)
        {
            return layout;
        }

        // The names need not be parted as the numbers are.
        var headers =
            from line in lines.Where(line => line.Number < layout.FirstRow && line.IsComment).Reverse()
            let text = Introduction().Replace(line.WithoutCommentMark, string.Empty)
            from dialect in dialects
            let names = HeaderSearch.Aligned(dialect.Names(text), rows)
            select (line.Number, Names: names);
        return headers
            .Take(HeaderSearch.SniffedLines * dialects.Count)
            .Where(header => Fit(header.Names, rows))
            .Select(header => layout with { Header = header.Names, HeaderLines = [header.Number] })
            .FirstOrDefault(layout);
    }

    private static bool Fit(Heading[] names, List<Cell[]> rows)
    {
        if (names.Length != rows[0].Length || names.Any(name => Prose().IsMatch(name.Bare)))
        {
            return false;
        }

        var namesValues = names.Any(name => !ColumnNames.Index().IsMatch(name.Bare));
        return ColumnNames.AreKnown(names) || (namesValues && names.Select(Suits).All(suits => suits));

        // "estimate h" is a title, if what would be the index has fractions.
        bool Suits(Heading name, int column) => ColumnNames.Index().IsMatch(name.Bare)
            ? ColumnNames.Moment().IsMatch(name.Bare) || rows.All(row => IsWhole(row, column))
            : IsKnown(name);
    }

    private static bool IsWhole(Cell[] row, int column) =>
        column < row.Length && !row[column].IsComplex && double.IsInteger(row[column].Value.Real);

    private static bool IsKnown(Heading name) =>
        ColumnNames.Value().IsMatch(name.Bare)
        || ColumnNames.Notes().IsMatch(name.Bare)
        || (name.Words.Length <= 2 && ColumnNames.MeansSomething(name) && !name.Text.Any(char.IsDigit));

    [GeneratedRegex(@"^(columns?|fields|format|header)\s*[:=]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Introduction();

    [GeneratedRegex(@"^(and|then|of|the|in|is|are|vs|versus|against|over|with|parts?|\d+)?$")]
    private static partial Regex Prose();
}
