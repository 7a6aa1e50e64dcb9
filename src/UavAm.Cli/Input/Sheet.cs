namespace UavAm.Cli;

/// <summary>A file of any format as rows of cells. Rows are read as they are asked for, once.</summary>
internal sealed class Sheet
{
    /// <summary>How many rows decide what the columns mean.</summary>
    public const int SampleSize = 200;

    /// <summary>An index and both parts of every antenna, with a little to spare to count one too many.</summary>
    public const int MostColumns = 8200;

    private const int LeastSample = 3;

    public Sheet(string name, string[] header, IEnumerable<SheetRow> rows)
    {
        var (first, all) = Peek(rows, extraSize: row => row.Cells().Length / 256);
        Name = name;
        Header = header;
        Rows = all;
        Sample = [.. first.Select(row => row.Cells())];
        FirstPlace = first.Count > 0 ? first[0].Place : name;
    }

    public string Name { get; }

    /// <summary>The names of the columns, as <see cref="Heading.Bare"/> gives them; empty if there are none.</summary>
    public string[] Header { get; }

    public IReadOnlyList<Cell[]> Sample { get; }

    public IEnumerable<SheetRow> Rows { get; }

    public string FirstPlace { get; }

    /// <summary>The file is text in which a comma parts the columns.</summary>
    public bool SplitsAtCommas { get; init; }

    /// <summary>The rows are one vector that a console broke over several lines.</summary>
    public bool IsWrapped { get; init; }

    /// <summary>Whether cells count 0, 1, 2 … or 1, 2, 3 ….</summary>
    public static bool Counts(Cell[] cells)
    {
        return cells is [{ Value.Real: 0 or 1 }, ..] && Enumerable.Range(0, cells.Length).All(IsNext);

        bool IsNext(int i) => cells[i].Kind is CellKind.Whole or CellKind.Real && cells[i].Value == cells[0].Value + i;
    }

    /// <summary>The first items, and all the items, from one pass. A large item counts as more than one.</summary>
    public static (List<T> First, IEnumerable<T> All) Peek<T>(IEnumerable<T> items, Func<T, int> extraSize)
    {
        var rest = items.GetEnumerator();
        List<T> first = [];
        var size = 0;
        while ((size < SampleSize || first.Count < LeastSample) && rest.MoveNext())
        {
            first.Add(rest.Current);
            size += 1 + extraSize(rest.Current);
        }

        return (first, first.Concat(Rest()));

        IEnumerable<T> Rest()
        {
            using (rest)
            {
                while (rest.MoveNext())
                {
                    yield return rest.Current;
                }
            }
        }
    }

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
        var extents = usual.Concat(Extent(Header.Select(name => name.Length > 0))).ToList();
        if (extents.Count == 0)
        {
            return [];
        }

        var first = extents.Min(extent => extent.First);
        var last = extents.Max(extent => extent.Last);
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    public string NameOf(int column) => column < Header.Length ? Header[column] : string.Empty;

    public IEnumerable<Cell> Column(int column) => Sample.Select(row => column < row.Length ? row[column] : Cell.Empty);

    /// <summary>Whether a column counts, over at least two rows.</summary>
    public bool Counts(int column) => Sample.Count > 1 && Counts([.. Column(column)]);

    /// <summary>The first and the last place that is filled, if any is.</summary>
    private static IEnumerable<(int First, int Last)> Extent(IEnumerable<bool> places)
    {
        var filled = places.ToList();
        return filled.Contains(true) ? [(filled.IndexOf(true), filled.LastIndexOf(true))] : [];
    }
}
