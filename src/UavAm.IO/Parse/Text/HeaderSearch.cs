namespace UavAm.IO;

/// <summary>
/// Finds the titles, the header and the first row among a file's first lines, its comments apart.
/// A line that might be a damaged row is never taken for a title.
/// </summary>
internal static class HeaderSearch
{
    public const int SniffedLines = 24;

    public static Layout In(List<Line> lines, IReadOnlyList<Dialect> dialects) =>
        Known(lines, dialects) ?? Guess(lines, dialects);

    /// <summary>R and pandas print no name over their index column.</summary>
    public static Heading[] Aligned(Heading[] names, List<Cell[]> rows)
    {
        var areOneWider = rows.All(cells => cells.Length == names.Length + 1 && cells[^1].Kind != CellKind.Empty);
        var hasIndex = rows.Count > 1 && areOneWider && Sheet.Counts([.. rows.Select(cells => cells[0])]);
        return hasIndex ? [new("row"), .. names] : names;
    }

    /// <summary>A line of known names, above every line of numbers.</summary>
    private static Layout? Known(List<Line> lines, IReadOnlyList<Dialect> dialects)
    {
        foreach (var (index, line) in lines.Take(SniffedLines).TakeWhile(line => !IsAllNumbers(line)).Index())
        {
            var below = lines.Skip(index + 1).Take(SniffedLines).ToList();
            var chosen = dialects
                .Where(dialect => ColumnNames.AreKnown(dialect.Names(line.Text)))
                .MaxBy(dialect => Fit(dialect, line, below));
            if (chosen is not null)
            {
                return UnderKnownNames(chosen, line, below);
            }
        }

        return null;

        bool IsAllNumbers(Line line) => dialects
            .Select(dialect => dialect.Cells(line.Text))
            .Any(cells => cells.Length > 0 && cells.All(cell => cell.IsNumber));
    }

    /// <summary>Rows as wide as the header count first, and then the numbers in them.</summary>
    private static (int Rows, int Numbers) Fit(Dialect dialect, Line header, List<Line> below)
    {
        var width = dialect.Names(header.Text).Length;
        var rows = below.ConvertAll(line => dialect.Cells(line.Text));
        return (rows.Count(cells => cells.Length == width), rows.Sum(cells => cells.Count(cell => cell.IsNumber)));
    }

    private static Layout UnderKnownNames(Dialect dialect, Line header, List<Line> below)
    {
        var names = dialect.Names(header.Text);
        var rows = below.ConvertAll(line => dialect.Cells(line.Text));
        if (rows is [var second, var third, ..] && UnitsRow.MayBe(second, third))
        {
            var headings = Aligned(UnitsRow.Under(names, second), rows[1..]);
            return new(dialect, headings, [header.Number, below[0].Number], below[1].Number);
        }

        return new(dialect, Aligned(names, rows), [header.Number], NumberOf(below, 0));
    }

    private static Layout Guess(List<Line> lines, IReadOnlyList<Dialect> dialects)
    {
        var dialect = Dialect.Best(dialects, [.. lines.Select(line => line.Text)]);
        var rows = lines.ConvertAll(line => dialect.Cells(line.Text));
        var width = rows.Count > 0 ? rows[^1].Length : 0;
        var start = rows.TakeWhile(cells => UnitsRow.Is(cells) || !IsRow(cells, width, dialect)).Count();
        if (start + 1 < rows.Count && NumbersColumns(rows[start], rows[start + 1]))
        {
            Heading[] index = rows[start][0].IsNumber ? [] : [new("index")];
            return new(dialect, index, [lines[start].Number], lines[start + 1].Number);
        }

        var above = start < rows.Count ? lines[..start] : [];
        var (header, headerLines) = HeaderAtEndOf(above, width, dialect);
        var aligned = header.Length > 0 ? Aligned(header, rows[start..]) : [];
        return new(dialect, aligned, headerLines, NumberOf(lines, start));
    }

    /// <summary>The names, the units, or the names and then the units.</summary>
    private static (Heading[] Header, long[] Lines) HeaderAtEndOf(List<Line> above, int width, Dialect dialect)
    {
        if (above.Count == 0)
        {
            return ([], []);
        }

        var last = above[^1];
        var cells = dialect.Cells(last.Text);
        if (UnitsRow.Is(cells))
        {
            var (names, lines) = above.Count > 1 ? NamesIn(above[^2], width, dialect) : ([], []);
            return (UnitsRow.Under(names, cells), [.. lines, last.Number]);
        }

        return NamesIn(last, width, dialect);
    }

    private static (Heading[] Header, long[] Lines) NamesIn(Line line, int width, Dialect dialect)
    {
        var names = dialect.Names(line.Text);
        return IsHeader(names, width, dialect) ? (names, [line.Number]) : ([], []);
    }

    private static long NumberOf(List<Line> lines, int index) =>
        index < lines.Count ? lines[index].Number : long.MaxValue;

    /// <summary>pandas heads its columns ",0,1" or, without an index, "0,1".</summary>
    private static bool NumbersColumns(Cell[] first, Cell[] next) => first switch
    {
        [{ Kind: CellKind.Empty }, { Value.Real: 0 }, ..] => Sheet.Counts(first[1..]) && next[0].IsNumber,
        [{ Kind: CellKind.Whole, Value.Real: 0 }, ..] => Sheet.Counts(first) && next.All(cell => cell.IsComplex),
        _ => false,
    };

    private static bool IsHeader(Heading[] names, int width, Dialect dialect)
    {
        if (names.Length <= 1)
        {
            return names.Length == 1 && width == 1;
        }

        // A spreadsheet pads its title with empty cells, and with spaces between columns any title of two words fits.
        var isTitle = dialect.Delimiter == ' '
            ? !names.Any(ColumnNames.MeansSomething)
            : names.Skip(1).All(name => name.Bare.Length == 0);
        return !isTitle && (names.Length == width || names.Length == width - 1);
    }

    /// <summary>A row is mostly numbers; or is as wide as the last, with a number, whole or damaged.</summary>
    private static bool IsRow(Cell[] cells, int width, Dialect dialect)
    {
        var values = cells.Count(cell => cell.IsValue);
        var startsWithDecimals = dialect.Delimiter != ' ' && cells is [{ Kind: CellKind.Real }, ..];
        if (values > cells.Count(cell => cell.IsWords) || startsWithDecimals || cells.Any(cell => cell.IsComplex))
        {
            return true;
        }

        var hasDamage = cells.Any(cell => cell.IsDamagedValue) || cells is [{ Kind: CellKind.Empty }];
        return cells.Length == width && (values > 0 || hasDamage);
    }

    /// <summary>How a text file is laid out.</summary>
    /// <param name="Dialect">How its lines are split.</param>
    /// <param name="Header">What its columns are named; empty if they are not.</param>
    /// <param name="HeaderLines">The numbers of the lines that hold the names and the units.</param>
    /// <param name="FirstRow">The number of the first line of values that does not look like a comment.</param>
    public sealed record Layout(Dialect Dialect, Heading[] Header, long[] HeaderLines, long FirstRow);
}
