namespace UavAm.IO;

/// <summary>A table: rows of cells under any headings. Rows are read as they are asked for, once.</summary>
internal sealed class Sheet : INumbers
{
    /// <summary>How many rows decide what the columns mean.</summary>
    public const int SampleSize = 200;

    /// <summary>An index and both parts of every antenna, with a little to spare to count one too many.</summary>
    public const int MostColumns = 8200;

    private long rowsRead;

    public Sheet(string name, Heading[] header, IEnumerable<SheetRow> rows, SkippedLines skipped)
    {
        var (first, all) = Lookahead.Peek(rows, SampleSize, row => 1 + row.Cells().Length / 256);
        Name = name;
        Header = header;
        Skipped = skipped;
        Rows = Counted(all);
        Sample = [.. first.Select(row => row.Cells())];
        FirstPlace = first.Count > 0 ? first[0].Place : name;
    }

    public string Name { get; }

    /// <summary>Empty if the columns have no names.</summary>
    public Heading[] Header { get; }

    public SkippedLines Skipped { get; }

    public long[] Shape => [rowsRead, UsedColumns().Count];

    public IReadOnlyList<Cell[]> Sample { get; }

    public IEnumerable<SheetRow> Rows { get; }

    public string FirstPlace { get; }

    /// <summary>Its columns, as a message lists them.</summary>
    public string Titles => Wording.List([.. UsedColumns().Select(TitleOf)], mostShown: 30);

    /// <summary>The file is text in which a comma parts the columns.</summary>
    public bool SplitsAtCommas { get; init; }

    /// <summary>Whether cells count 0, 1, 2 … or 1, 2, 3 ….</summary>
    public static bool Counts(Cell[] cells)
    {
        return cells is [{ Value.Real: 0 or 1 }, ..] && Enumerable.Range(0, cells.Length).All(IsNext);

        bool IsNext(int i) => cells[i].Kind is CellKind.Whole or CellKind.Real && cells[i].Value == cells[0].Value + i;
    }

    public Sheet AsSheet() => this;

    /// <summary>
    /// The columns that have a name, or that most rows fill; on a tie, the widest. So one odd row is the one at fault.
    /// </summary>
    public List<int> UsedColumns()
    {
        var usual = Sample
            .SelectMany(row => Extent(row.Select(cell => cell.Kind != CellKind.Empty)))
            .CountBy(extent => extent)
            .OrderBy(each => each.Value)
            .ThenBy(each => each.Key.Last - each.Key.First)
            .Select(each => each.Key)
            .TakeLast(1);
        var extents = usual.Concat(Extent(Header.Select(heading => heading.Bare.Length > 0))).ToList();
        if (extents.Count == 0)
        {
            return [];
        }

        var first = extents.Min(extent => extent.First);
        var last = extents.Max(extent => extent.Last);
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    public Heading HeadingOf(int column) => column < Header.Length ? Header[column] : Heading.None;

    public string NameOf(int column) => HeadingOf(column).Bare;

    /// <summary>The first column with a name, in any spelling.</summary>
    public int? Find(string name)
    {
        var wanted = new Heading(name);
        var column = Array.FindIndex(Header, heading => heading.Is(wanted));
        return column >= 0 && wanted.Bare.Length > 0 ? column : null;
    }

    /// <summary>A column as a report names it.</summary>
    public string TitleOf(int column) =>
        NameOf(column).Length > 0 ? Wording.Shown(Header[column].Text.Trim()) : $"{column + 1}";

    public IEnumerable<Cell> Column(int column) => Sample.Select(row => column < row.Length ? row[column] : Cell.Empty);

    /// <summary>Whether a column counts, over at least two rows.</summary>
    public bool Counts(int column) => Sample.Count > 1 && Counts([.. Column(column)]);

    /// <summary>The first and the last place that is filled, if any is.</summary>
    private static IEnumerable<(int First, int Last)> Extent(IEnumerable<bool> places)
    {
        var filled = places.ToList();
        return filled.Contains(true) ? [(filled.IndexOf(true), filled.LastIndexOf(true))] : [];
    }

    private IEnumerable<SheetRow> Counted(IEnumerable<SheetRow> rows)
    {
        foreach (var row in rows)
        {
            rowsRead++;
            yield return row;
        }
    }
}
