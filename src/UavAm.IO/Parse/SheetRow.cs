namespace UavAm.IO;

/// <summary>A row, not yet parsed, so that many can be parsed at once.</summary>
/// <param name="Source">The file, and the word for its rows.</param>
/// <param name="Number">The line or row, from 1.</param>
/// <param name="Cells">Parses it.</param>
internal readonly record struct SheetRow(string Source, long Number, Func<Cell[]> Cells)
{
    private const string PlainNumber =
        "a number, with the same decimal mark as the rest of the file and no thousands separator";

    private const string LikeOtherRows =
        "empty, as in the other rows (a decimal comma needs semicolons between columns)";

    public string Place => $"{Source} {Number}";

    public static FieldError LeftOut(string place) =>
        new(place, "shortened by '...', so values are left out", "whole: save the array with numpy.save or savetxt");

    /// <summary>What is wrong with a cell that should hold a real number and may have a unit, if anything.</summary>
    public FieldError? QuantityFault(Cell[] cells, int column, Measure measure)
    {
        var cell = column < cells.Length ? cells[column] : Cell.Empty;
        if (cell.Unit is { } unit && measure.IsName(unit))
        {
            return null;
        }

        var mayHaveUnit = cell.Unit is not null || (cell.Kind == CellKind.Text && cell.Text.Any(char.IsLetter));
        return mayHaveUnit
            ? FieldError.OfText(PlaceOf(column), cell.Text, $"a number, with no unit or with {measure.Understood}")
            : Fault(cells, column, measure.Name, mayBeComplex: false);
    }

    /// <summary>What is wrong with a cell that should hold a number, if anything.</summary>
    public FieldError? Fault(Cell[] cells, int column, string what, bool mayBeComplex)
    {
        var cell = column < cells.Length ? cells[column] : Cell.Empty;
        return cell.Kind switch
        {
            CellKind.Empty => new($"{Place} has no {what}: column {column + 1}", "empty", "a number"),
            CellKind.NotFinite =>
                FieldError.OfText($"{Place} is not finite: column {column + 1}", cell.Text, "a finite number"),
            CellKind.Quantity => FieldError.OfText(PlaceOf(column), cell.Text, "a linear value, with no unit"),
            CellKind.Text when Cell.Ellipsis().IsMatch(cell.Text) => LeftOut(PlaceOf(column)),
            CellKind.Text => FieldError.OfText(PlaceOf(column), cell.Text, PlainNumber),
            CellKind.Complex when !mayBeComplex && cell.Value.Imaginary != 0 =>
                new(PlaceOf(column), "complex", $"a real number: the {what}"),
            _ => null,
        };
    }

    /// <summary>An error if the row has a value outside the columns that the file's first rows use.</summary>
    public FieldError? Surplus(Cell[] cells, int first, int last)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            if ((column < first || column > last) && cells[column].Kind != CellKind.Empty)
            {
                return FieldError.OfText(PlaceOf(column), cells[column].Text, LikeOtherRows);
            }
        }

        return null;
    }

    private string PlaceOf(int column) => $"{Place}, column {column + 1},";
}
