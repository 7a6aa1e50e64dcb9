namespace UavAm.IO;

/// <summary>A row of units, between the names and the numbers.</summary>
internal static class UnitsRow
{
    /// <summary>It has a known unit, and nothing but units.</summary>
    public static bool Is(Cell[] cells)
    {
        var units = cells.Select(cell => Units.Spelt(Units.InRow(cell.Text))).ToList();
        return units.Any(Units.IsKnown) && units.All(unit => Units.IsKnown(unit) || Units.Linear().IsMatch(unit));
    }

    /// <summary>Under known names, any words over numbers are units, whether or not they are understood.</summary>
    public static bool MayBe(Cell[] cells, Cell[] next) =>
        cells.All(cell => cell.IsWords || Units.InRow(cell.Text).Length == 0)
        && cells.Zip(next, (cell, below) => cell.IsWords && below.IsValue).Contains(true);

    public static Heading[] Under(Heading[] names, Cell[] cells) =>
    [
        .. from column in Enumerable.Range(0, Math.Max(names.Length, cells.Length))
           let name = column < names.Length ? names[column] : Heading.None
           select column < cells.Length ? name with { Unit = Units.InRow(cells[column].Text) } : name,
    ];
}
