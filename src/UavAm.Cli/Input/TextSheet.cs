using System.Text.RegularExpressions;

namespace UavAm.Cli;

/// <summary>
/// Finds the title, the header and the rows of a text file. A line that might be a damaged row is never passed over.
/// </summary>
internal static partial class TextSheet
{
    private const int SniffedLines = 24;

    public static Sheet Read(TextReader reader, string name)
    {
        var (first, all) = Sheet.Peek(TextLines.Of(reader, name), extraSize: line => line.Text.Length / 2048);
        var texts = first.ConvertAll(line => line.Text);
        var layout = KnownHeader(texts) ?? Guess(texts);
        var scaled = texts.FindIndex(ScaleFactor().IsMatch);
        if (scaled >= 0 && scaled <= layout.FirstRow)
        {
            throw new BadFileException(
                $"{name}, line {first[scaled].Number},",
                "a common factor from MATLAB's console",
                "multiplied out: save the array with writematrix");
        }

        var dialect = layout.Dialect.WithMarkOf(texts.Skip(layout.FirstRow));
        var isWrapped = IsWrapped(texts);
        var source = $"{name}, line";
        var rows =
            from line in all.Skip(layout.FirstRow)
            where !(isWrapped && ConsoleBreak().IsMatch(line.Text))
            select new SheetRow(source, line.Number, () => dialect.Cells(line.Text));
        return new(name, layout.Header, rows) { SplitsAtCommas = dialect.Delimiter == ',', IsWrapped = isWrapped };
    }

    /// <summary>MATLAB's console has one line under each "Columns 1 through 4". Python's leaves a list open.</summary>
    private static bool IsWrapped(List<string> lines)
    {
        var breaks = lines.Count(ConsoleBreak().IsMatch);
        if (breaks == 0)
        {
            return lines.Count > 0 && OpenList().IsMatch(lines[0]);
        }

        return lines.Count - lines.FindIndex(ConsoleBreak().IsMatch) == 2 * breaks;
    }

    /// <summary>A line of known names, above every line of numbers.</summary>
    private static Layout? KnownHeader(List<string> lines)
    {
        foreach (var (index, line) in lines.Take(SniffedLines).TakeWhile(line => !IsAllNumbers(line)).Index())
        {
            var below = lines.Skip(index + 1).Take(SniffedLines).ToList();
            var chosen = Dialect.Candidates
                .Where(dialect => Heading.AreKnown(Names(dialect, line)))
                .MaxBy(dialect => below.SelectMany(dialect.Cells).Count(cell => cell.IsNumber));
            if (chosen is not null)
            {
                return new(chosen, Aligned(Names(chosen, line), below.ConvertAll(chosen.Cells)), index + 1);
            }
        }

        return null;
    }

    private static bool IsAllNumbers(string line) => Dialect.Candidates
        .Select(dialect => dialect.Cells(line))
        .Any(cells => cells.Length > 0 && cells.All(cell => cell.IsNumber));

    private static Layout Guess(List<string> lines)
    {
        var dialect = Dialect.Of([.. lines.TakeLast(SniffedLines)]);
        var rows = lines.ConvertAll(dialect.Cells);
        var width = rows.Count > 0 ? rows[^1].Length : 0;
        var start = rows.TakeWhile(cells => !IsRow(cells, width)).Count();
        if (start + 1 < rows.Count && NumbersColumns(rows[start], rows[start + 1]))
        {
            return new(dialect, rows[start][0].IsNumber ? [] : ["index"], start + 1);
        }

        var hasLineAbove = start > 0 && start < rows.Count && !ConsoleBreak().IsMatch(lines[start - 1]);
        var names = hasLineAbove ? Names(dialect, lines[start - 1]) : [];
        return new(dialect, IsHeader(names, width, dialect) ? Aligned(names, rows[start..]) : [], start);
    }

    /// <summary>pandas heads its columns ",0,1" or, without an index, "0,1".</summary>
    private static bool NumbersColumns(Cell[] first, Cell[] next) => first switch
    {
        [{ Kind: CellKind.Empty }, { Value.Real: 0 }, ..] => Sheet.Counts(first[1..]) && next[0].IsNumber,
        [{ Kind: CellKind.Whole, Value.Real: 0 }, ..] => Sheet.Counts(first) && next.All(cell => cell.IsComplex),
        _ => false,
    };

    private static bool IsHeader(string[] names, int width, Dialect dialect)
    {
        if (names.Length <= 1)
        {
            return names.Length == 1 && width == 1;
        }

        // A spreadsheet pads its title with empty cells, and with spaces between columns any title of two words fits.
        var isTitle = dialect.Delimiter == ' '
            ? !names.Any(Heading.MeansSomething)
            : names.Skip(1).All(name => name.Length == 0);
        return !isTitle && (names.Length == width || names.Length == width - 1);
    }

    /// <summary>A row has numbers and no words; or is as wide as the last, with a number, whole or damaged.</summary>
    private static bool IsRow(Cell[] cells, int width)
    {
        var hasValue = cells.Any(cell => cell.IsValue);
        if (hasValue && !cells.Any(cell => cell.IsWords))
        {
            return true;
        }

        var hasDamage = cells.Any(cell => cell.IsDamagedValue) || cells is [{ Kind: CellKind.Empty }];
        return cells.Length == width && (hasValue || hasDamage);
    }

    private static string[] Names(Dialect dialect, string line)
    {
        var joined = dialect.Delimiter == ' ' ? UnitGap().Replace(line, "_") : line;
        return Array.ConvertAll(dialect.Split(joined), Heading.Bare);
    }

    /// <summary>R and pandas print no name over their index column.</summary>
    private static string[] Aligned(string[] names, List<Cell[]> rows)
    {
        var areOneWider = rows.All(cells => cells.Length == names.Length + 1 && cells[^1].Kind != CellKind.Empty);
        var hasIndex = rows.Count > 1 && areOneWider && Sheet.Counts([.. rows.Select(cells => cells[0])]);
        return hasIndex ? ["index", .. names] : names;
    }

    [GeneratedRegex(@"^\s*Columns? \d+( (through|and) \d+)?:?\s*$")]
    private static partial Regex ConsoleBreak();

    [GeneratedRegex(@"^\s*(array\()?\[[^\[\]]*j[^\[\]]*$")]
    private static partial Regex OpenList();

    [GeneratedRegex(@"^\s*[\d.e+-]+\s*\*\s*$")]
    private static partial Regex ScaleFactor();

    [GeneratedRegex(@" (?=[(\[])")]
    private static partial Regex UnitGap();

    /// <summary>How a file is split, what its columns are named, and which of its lines is the first row.</summary>
    private sealed record Layout(Dialect Dialect, string[] Header, int FirstRow);
}
