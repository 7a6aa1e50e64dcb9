namespace UavAm.IO;

/// <summary>A table of ages and one quantity.</summary>
/// <param name="Measure">The quantity.</param>
/// <param name="Names">The names by which its column is known.</param>
/// <param name="Usual">The unit that it is wanted in, and has unless the table says otherwise.</param>
internal sealed record AgeTable(Measure Measure, Regex Names, Unit Usual)
{
    public static AgeTable OfCorrelations => new(Measure.Correlation, ColumnNames.Correlation(), Unit.Linear);

    public static AgeTable OfDrifts => new(Measure.Drift, ColumnNames.Drift(), Unit.Millimetres);

    /// <summary>With its ages in milliseconds.</summary>
    public Reading<List<Row>> Read(ParsedFile parsed)
    {
        var sheet = parsed.Numbers.AsSheet();
        var allowed = $"two columns, age_ms and {Measure.Example} (a decimal comma needs semicolons between columns)";
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            throw new BadFileException(sheet.Name, "without numbers", allowed);
        }

        if (ValueColumns(sheet, used) is not [var age, var value])
        {
            throw new BadFileException(sheet.Name, $"a table of width {used.Count}", allowed);
        }

        // A remark on a unit may come after the last row.
        var points = Points(sheet, age, value);
        var valueUnit = ColumnUnit.Of(sheet, value, Measure, Usual);
        var ageUnit = ColumnUnit.Of(sheet, age, Measure.Age, Unit.Milliseconds);
        var areUnitsInCells = points.Any(point => point.Age.Unit is not null);
        var rows =
            from point in points
            let unit = ColumnUnit.OfCell(point.Value, valueUnit, Measure, point.Place) ?? Usual
            select new Row(point.Place, AgeMs(point), unit.In(Usual, point.Value.Value.Real));
        var report = parsed.Report() with
        {
            Columns = [sheet.TitleOf(age), sheet.TitleOf(value)],
            Unit = ageUnit?.Symbol ?? (areUnitsInCells ? "as in each cell" : "ms, as none is given"),
        };
        return new([.. rows], report);

        double AgeMs(Point point)
        {
            var unit = ColumnUnit.OfCell(point.Age, ageUnit, Measure.Age, point.Place);
            const string LikeOthers = "given with a unit, as other ages are";
            return unit is null && areUnitsInCells && point.Age.Value != 0
                ? throw BadFileException.OfText($"{point.Place}: the age", point.Age.Text, LikeOthers)
                : (unit ?? Unit.Milliseconds).In(Unit.Milliseconds, point.Age.Value.Real);
        }
    }

    /// <summary>The two that are named so; or else those in use, less an index.</summary>
    private List<int> ValueColumns(Sheet sheet, List<int> used)
    {
        var ages = used.FindAll(column => ColumnNames.Age().IsMatch(sheet.NameOf(column)));
        var values = used.FindAll(column => Names.IsMatch(sheet.NameOf(column)));
        if (ages.Count == 1 && values.Count == 1)
        {
            return [ages[0], values[0]];
        }

        var isIndex = sheet.Counts(used[0]) || ColumnNames.Index().IsMatch(sheet.NameOf(used[0]));
        return used.Count == 3 && isIndex ? used[1..] : used;
    }

    private List<Point> Points(Sheet sheet, int age, int value)
    {
        var used = sheet.UsedColumns();
        var last = sheet.Header.Length > 1 ? Math.Max(sheet.Header.Length - 1, Math.Max(age, value)) : used[^1];
        List<Point> points = [];
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            BadFileException.ThrowAny(
                row.Surplus(cells, used[0], last),
                row.QuantityFault(cells, age, Measure.Age),
                row.QuantityFault(cells, value, Measure),
                points.Count == Limits.AcfRows ? new(sheet.Name, "too long", $"at most {Limits.AcfRows} rows") : null);
            points.Add(new(row.Place, cells[age], cells[value]));
        }

        return points;
    }

    public sealed record Row(string Place, double AgeMs, double Value);

    private sealed record Point(string Place, Cell Age, Cell Value);
}
