namespace UavAm.IO;

/// <summary>Step 3 for a table of ages and one quantity.</summary>
/// <param name="Rows">The table, with its ages in milliseconds and its values in the quantity's usual unit.</param>
/// <param name="Columns">The two columns that it came from.</param>
/// <param name="Unit">The unit that its ages had.</param>
internal sealed record AgeTable(List<AgeTable.Row> Rows, ValueList<string> Columns, string Unit)
{
    public static Either<PlanError, AgeTable> Of(Sheet sheet, Quantity quantity)
    {
        var twoColumns = $"two columns, age_ms and {quantity.Key} (a decimal comma needs semicolons between columns)";
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            return Refusal.Of(sheet.Name, "without numbers", twoColumns);
        }

        if (ValueColumns(sheet, used, quantity) is not [var age, var value])
        {
            return Refusal.Of(sheet.Name, $"a table of width {used.Count}", twoColumns);
        }

        var heading = sheet.HeadingOf(value);
        if (quantity.UnitIn(heading) is not { } valueUnit)
        {
            var name = $"{heading.Text} {heading.Unit}".Trim();
            var place = $"{sheet.Name}: the heading of the {quantity.Name}";
            return InvalidInput.Of(FieldError.OfText(place, name, quantity.Headings));
        }

        // A remark on the ages' unit may come after the last row.
        var last = sheet.Header.Length > 1 ? Math.Max(sheet.Header.Length - 1, Math.Max(age, value)) : used[^1];
        return Points(sheet, new Layout(age, value, used[0], last), quantity).Bind(points =>
            AgeUnit.Of(sheet, age).Bind(stated =>
            {
                var ages = new AgeReading(stated, AnyCellHasUnit: points.Any(point => point.Age.Unit is not null));
                return points.Select(point => Converted(point, ages, quantity, valueUnit)).Gather()
                    .Map(rows => new AgeTable(rows, [sheet.TitleOf(age), sheet.TitleOf(value)], ages.ToString()));
            }));
    }

    /// <summary>The rows as another type, or the faults of the first that has any.</summary>
    public Either<PlanError, ValueList<T>> As<T>(
        Func<Row, T> make, Func<T, string, double?, IEnumerable<FieldError>> faultsOf)
    {
        ValueList<T> made = [.. Rows.Select(make)];
        var faults = Rows.SelectMany((row, i) => faultsOf(made[i], row.Place, i > 0 ? Rows[i - 1].AgeMs : null));
        return InvalidInput.Or(faults.Take(1), () => made);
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

    private static Either<PlanError, List<Point>> Points(Sheet sheet, Layout layout, Quantity quantity)
    {
        List<Point> points = [];
        var units = string.Join(" or ", quantity.Factors.Keys.Where(unit => unit.Length > 0));
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            var fault = row.Surplus(cells, layout.First, layout.Last)
                ?? row.QuantityFault(cells, layout.Age, "age", TimeUnit.IsName, TimeUnit.Understood)
                ?? row.QuantityFault(cells, layout.Value, quantity.Name, quantity.Factors.ContainsKey, units);
            if (fault is not null)
            {
                return InvalidInput.Of(fault);
            }

            if (points.Count == Limits.AcfRows)
            {
                return Refusal.Of(sheet.Name, "too long", $"at most {Limits.AcfRows} rows");
            }

            points.Add(new(row.Place, cells[layout.Age], cells[layout.Value]));
        }

        return points;
    }

    private static Either<PlanError, Row> Converted(Point point, AgeReading ages, Quantity quantity, string unit) =>
        ages.ToMs(point.Age) is { } ageMs
            ? new Row(point.Place, ageMs, point.Value.Value.Real / quantity.Factors[point.Value.Unit ?? unit])
            : InvalidInput.Of(FieldError.OfText($"{point.Place}: the age", point.Age.Text, ages.Allowed));

    public sealed record Row(string Place, double AgeMs, double Value);

    /// <summary>The two columns, and the first and the last in which a row may have anything.</summary>
    private readonly record struct Layout(int Age, int Value, int First, int Last);

    private sealed record Point(string Place, Cell Age, Cell Value);

    /// <summary>Cells may have units of their own, which must not contradict one that the table states.</summary>
    private readonly record struct AgeReading(Option<TimeUnit> Stated, bool AnyCellHasUnit)
    {
        public string Allowed =>
            Stated.Match(unit => $"in {unit.Symbol}, as the table says", "given with a unit, as other ages are");

        public double? ToMs(Cell age)
        {
            if (age.Unit is not null && TimeUnit.Named(age.Unit) is { } own)
            {
                return Stated.ForAll(unit => unit == own) ? own.ToMs(age.Value.Real) : null;
            }

            var lacksUnit = Stated.IsNone && AnyCellHasUnit && age.Value != 0;
            return lacksUnit ? null : Stated.IfNone(TimeUnit.Milliseconds).ToMs(age.Value.Real);
        }

        public override string ToString() =>
            Stated.Match(unit => unit.Symbol, AnyCellHasUnit ? "as in each cell" : "ms, as none is given");
    }
}
