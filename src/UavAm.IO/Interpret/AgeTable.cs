namespace UavAm.IO;

/// <summary>A table of ages and one quantity.</summary>
internal static class AgeTable
{
    /// <summary>With its ages in milliseconds, and its values in the quantity's usual unit.</summary>
    public static Reading<List<Row>> Read(ParsedFile parsed, Quantity quantity)
    {
        var sheet = parsed.Numbers.AsSheet();
        var twoColumns = $"two columns, age_ms and {quantity.Key} (a decimal comma needs semicolons between columns)";
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            throw new BadFileException(sheet.Name, "without numbers", twoColumns);
        }

        if (ValueColumns(sheet, used, quantity) is not [var age, var value])
        {
            throw new BadFileException(sheet.Name, $"a table of width {used.Count}", twoColumns);
        }

        // A remark on the ages' unit may come after the last row.
        var valueUnit = quantity.UnitIn(sheet.HeadingOf(value), sheet.Name);
        var points = Points(sheet, age, value, quantity);
        var ages = new AgeReading(AgeUnit.Of(sheet, age), points.Any(point => point.Age.Unit is not null));
        var rows =
            from point in points
            let factor = quantity.Factors[point.Value.Unit ?? valueUnit]
            select new Row(point.Place, ages.ToMs(point.Age, point.Place), point.Value.Value.Real / factor);
        ValueList<string> columns = [sheet.TitleOf(age), sheet.TitleOf(value)];
        return new([.. rows], parsed.Report() with { Columns = columns, Unit = ages.ToString() });
    }

    /// <summary>The two that are named so; or else those in use, less an index.</summary>
    private static List<int> ValueColumns(Sheet sheet, List<int> used, Quantity quantity)
    {
        var ages = used.FindAll(column => ColumnNames.Age().IsMatch(sheet.NameOf(column)));
        var values = used.FindAll(column => quantity.Names.IsMatch(sheet.NameOf(column)));
        if (ages.Count == 1 && values.Count == 1)
        {
            return [ages[0], values[0]];
        }

        var isIndex = sheet.Counts(used[0]) || ColumnNames.Index().IsMatch(sheet.NameOf(used[0]));
        return used.Count == 3 && isIndex ? used[1..] : used;
    }

    private static List<Point> Points(Sheet sheet, int age, int value, Quantity quantity)
    {
        var used = sheet.UsedColumns();
        var last = sheet.Header.Length > 1 ? Math.Max(sheet.Header.Length - 1, Math.Max(age, value)) : used[^1];
        var units = string.Join(" or ", quantity.Factors.Keys.Where(unit => unit.Length > 0));
        List<Point> points = [];
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            BadFileException.ThrowAny(
                row.Surplus(cells, used[0], last),
                row.QuantityFault(cells, age, "age", TimeUnit.IsName, TimeUnit.Understood),
                row.QuantityFault(cells, value, quantity.Name, quantity.Factors.ContainsKey, units),
                points.Count == Limits.AcfRows ? new(sheet.Name, "too long", $"at most {Limits.AcfRows} rows") : null);
            points.Add(new(row.Place, cells[age], cells[value]));
        }

        return points;
    }

    public sealed record Row(string Place, double AgeMs, double Value);

    private sealed record Point(string Place, Cell Age, Cell Value);

    /// <summary>Cells may have units of their own, which must not contradict one that the table states.</summary>
    private readonly record struct AgeReading(TimeUnit? Stated, bool AnyCellHasUnit)
    {
        private string Allowed =>
            Stated is null ? "given with a unit, as other ages are" : $"in {Stated.Symbol}, as the table says";

        public double ToMs(Cell age, string place)
        {
            var own = age.Unit is null ? null : TimeUnit.Named(age.Unit);
            var unit = own ?? Stated;
            var lacksUnit = unit is null && AnyCellHasUnit && age.Value != 0;
            return lacksUnit || unit != (Stated ?? unit)
                ? throw BadFileException.OfText($"{place}: the age", age.Text, Allowed)
                : (unit ?? TimeUnit.Milliseconds).ToMs(age.Value.Real);
        }

        public override string ToString() =>
            Stated?.Symbol ?? (AnyCellHasUnit ? "as in each cell" : "ms, as none is given");
    }
}
