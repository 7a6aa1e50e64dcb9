namespace UavAm.IO;

/// <summary>A column of a log's table that is read.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Measure">What it holds.</param>
/// <param name="Stated">The unit that the user or the file gives it.</param>
internal sealed record LogColumn(int Index, Measure Measure, Unit? Stated = null)
{
    /// <summary>The unit that it has if none is stated.</summary>
    public Unit Assumed { get; private init; } = Measure.Accepted[0];

    public Unit Unit => Stated ?? Assumed;

    /// <summary>
    /// An item of <c>columns</c>: its exact name, its name in any spelling, or its number; and any unit.
    /// </summary>
    public static LogColumn Asked(Sheet sheet, string text, Measure measure)
    {
        var colon = Array.Exists(sheet.Header, heading => heading.Text.Trim() == text) ? -1 : text.LastIndexOf(':');
        var name = (colon < 0 ? text : text[..colon]).Trim();
        var exact = Array.FindIndex(sheet.Header, heading => heading.Text.Trim() == name);
        var column = exact >= 0 ? exact : sheet.Find(name);
        var width = sheet.UsedColumns().DefaultIfEmpty(-1).Max() + 1;
        if (int.TryParse(name, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= width)
        {
            column ??= number - 1;
        }

        if (column is not { } found)
        {
            var allowed = $"one of its columns: {sheet.Titles}";
            throw BadFileException.OfText($"{sheet.Name}: a name in `columns`", name, allowed);
        }

        var unit = text[(colon + 1)..];
        return colon < 0 || measure.IsName(unit)
            ? new(found, measure, colon < 0 ? null : measure.Named(unit))
            : throw BadFileException.OfText($"`columns`: the unit of {name}", unit, measure.Understood);
    }

    /// <summary>With the file's unit, unless the user gave one.</summary>
    public LogColumn WithUnitIn(Sheet sheet, Unit assumed) =>
        this with { Stated = Stated ?? ColumnUnit.Of(sheet, Index, Measure, assumed), Assumed = assumed };

    /// <summary>In seconds, or metres a second. A cell without a number gives NaN.</summary>
    public double ValueIn(SheetRow row, Cell[] cells) => cells.ElementAtOrDefault(Index) switch
    {
        { IsNumber: true } cell => cell.Value.Real / Unit.PerBase,
        { Unit: not null } cell => cell.Value.Real / ColumnUnit.OfCell(cell, Stated, Measure, row.Place)!.PerBase,
        _ => double.NaN,
    };
}
