namespace UavAm.IO;

/// <summary>Gathers the values of a printed array, which has neither headings nor an index.</summary>
internal sealed partial class PrintedValues(string name)
{
    private readonly List<Complex> values = [];
    private bool isComplex;

    public SkippedLines Skipped { get; init; } = new();

    public int Count => values.Count;

    public static bool StartsWithNumber(string text) => NumberStart().IsMatch(text);

    public void Add(SheetRow row)
    {
        var cells = row.Cells();
        foreach (var (column, cell) in cells.Index())
        {
            BadFileException.ThrowAny(row.Fault(cells, column, "value", mayBeComplex: true));
            isComplex |= cell.IsComplex;
            values.Add(cell.Value);
        }

        if (values.Count > ReadLimits.ValuesInMemory)
        {
            throw ReadLimits.TooManyValues(name, "too long");
        }
    }

    public NumberArray ToArray(long[] shape) =>
        NumberArray.Of(name, shape, values, isComplex, isColumnMajor: false) with { Skipped = Skipped };

    [GeneratedRegex(@"^[\s(""]*[-+−]?\.?\d[\d.,eE+-]*([ij)""]*\s*$|[ij)""]*[,;\t|]|[ij)""]* +[-+(\d])")]
    private static partial Regex NumberStart();
}
