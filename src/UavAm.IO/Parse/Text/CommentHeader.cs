namespace UavAm.IO;

/// <summary>A comment that names the columns, as <c>numpy.savetxt</c> writes its header.</summary>
internal static partial class CommentHeader
{
    /// <summary>The layout with the last such comments above the first row as its names and units.</summary>
    public static HeaderSearch.Layout Added(
        HeaderSearch.Layout layout, List<Line> lines, IReadOnlyList<Dialect> dialects)
    {
        var rows = lines
            .Where(line => line.Number >= layout.FirstRow && !line.IsComment)
            .Take(HeaderSearch.SniffedLines)
            .Select(line => layout.Dialect.Cells(line.Text))
            .ToList();
        if (rows.Count == 0)
        {
            return layout;
        }

        // The names need not be parted as the numbers are.
        var comments = lines
            .Where(line => line.Number < layout.FirstRow && line.IsComment)
            .Reverse()
            .Take(HeaderSearch.SniffedLines)
            .Select(line => line with { Text = Introduction().Replace(line.WithoutCommentMark, string.Empty) })
            .SelectMany(_ => dialects, (line, dialect) => (line.Number, line.Text, Dialect: dialect))
            .ToList();
        var withNames =
            from comment in layout.HeaderLines.Length > 0 ? [] : comments
            let names = HeaderSearch.Aligned(comment.Dialect.Names(comment.Text), rows)
            where Fit(names, rows) && !UnitsRow.Is(comment.Dialect.Cells(comment.Text))
            select layout with { Header = names, HeaderLines = [comment.Number] };
        var named = withNames.FirstOrDefault(layout);
        var withUnits =
            from comment in named.Header.Any(heading => heading.Unit.Length > 0) ? [] : comments
            let units = comment.Dialect.Cells(comment.Text)
            where units.Length == rows[0].Length && units.Length > 1 && UnitsRow.Is(units)
            select named with
            {
                Header = UnitsRow.Under(named.Header, units),
                HeaderLines = [.. named.HeaderLines, comment.Number],
            };
        return withUnits.FirstOrDefault(named);
    }

    private static bool Fit(Heading[] names, List<Cell[]> rows)
    {
        if (names.Length != rows[0].Length || names.Any(name => Prose().IsMatch(name.Bare)))
        {
            return false;
        }

        var namesValues = names.Any(name => !ColumnNames.Index().IsMatch(name.Bare));
        var haveUnits = ColumnNames.Moment().IsMatch(names[0].Bare) && names.Skip(1).Any(HasUnit);
        return ColumnNames.AreKnown(names) || haveUnits || (namesValues && names.Select(Suits).All(suits => suits));

        // "estimate h" is a title, if what would be the index has fractions.
        bool Suits(Heading name, int column) => ColumnNames.Index().IsMatch(name.Bare)
            ? ColumnNames.Moment().IsMatch(name.Bare) || rows.All(row => IsWhole(row, column))
            : IsKnown(name);
    }

    /// <summary>Any word in brackets, so that a unit which is not understood is refused, and not dropped.</summary>
    private static bool HasUnit(Heading name) =>
        name.Bracketed is not null || ColumnUnit.Split(name, Measure.Velocity).Unit is not null;

    private static bool IsWhole(Cell[] row, int column) =>
        column < row.Length && !row[column].IsComplex && double.IsInteger(row[column].Value.Real);

    private static bool IsKnown(Heading name) =>
        ColumnNames.Value().IsMatch(name.Bare)
        || ColumnNames.Notes().IsMatch(name.Bare)
        || (name.Words.Length <= 2 && ColumnNames.MeansSomething(name) && !name.Text.Any(char.IsDigit));

    [GeneratedRegex(@"^(columns?|fields|format|header|units)\s*[:=]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Introduction();

    [GeneratedRegex(@"^(and|then|of|the|in|is|are|vs|versus|against|over|with|parts?|\d+)?$")]
    private static partial Regex Prose();
}
