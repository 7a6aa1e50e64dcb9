namespace UavAm.IO;

/// <summary>Step 3 for a measured autocorrelation: ages, and C.</summary>
/// <param name="Rows">The table, with its ages in milliseconds.</param>
/// <param name="Columns">The two columns that it came from.</param>
/// <param name="Unit">The unit that its ages had.</param>
internal sealed record AcfTable(ValueList<AcfRow> Rows, ValueList<string> Columns, string Unit)
{
    private const string TwoColumns =
        "two columns, age_ms and correlation (a decimal comma needs semicolons between columns)";

    // Dividing by C(0) in single precision can leave C this far past 1.
    private const double Rounding = 1e-6;

    public static Either<PlanError, AcfTable> Of(Sheet sheet)
    {
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            return Refusal.Of(sheet.Name, "without numbers", TwoColumns);
        }

        if (ValueColumns(sheet, used) is not [var age, var correlation])
        {
            return Refusal.Of(sheet.Name, $"a table of width {used.Count}", TwoColumns);
        }

        var last = sheet.Header.Length > 1 ? Math.Max(sheet.Header.Length - 1, Math.Max(age, correlation)) : used[^1];
        return
            from isPercent in IsPercent(sheet, correlation)
            from points in Points(sheet, new Layout(age, correlation, used[0], last))
            from stated in AgeUnit.Of(sheet, age)
            let unit = new AgeReading(stated, AnyCellHasUnit: points.Any(point => point.Age.Unit is not null))
            from rows in Converted(points, unit, isPercent)
            select new AcfTable(rows, [sheet.TitleOf(age), sheet.TitleOf(correlation)], unit.ToString());
    }

    /// <summary>The two that are named so; or else those in use, less an index.</summary>
    private static List<int> ValueColumns(Sheet sheet, List<int> used)
    {
        var ages = used.FindAll(column => ColumnNames.Age().IsMatch(sheet.NameOf(column)));
        var correlations = used.FindAll(column => ColumnNames.Correlation().IsMatch(sheet.NameOf(column)));
        if (ages.Count == 1 && correlations.Count == 1)
        {
            return [ages[0], correlations[0]];
        }

        var isIndex = sheet.Counts(used[0]) || ColumnNames.Index().IsMatch(sheet.NameOf(used[0]));
        return used.Count == 3 && isIndex ? used[1..] : used;
    }

    private static Either<PlanError, bool> IsPercent(Sheet sheet, int column)
    {
        var heading = sheet.HeadingOf(column);
        var isPercent = heading.Unit == "%" || heading.Text.Contains('%');
        var hasOtherUnit = heading.Unit != "%" && !Units.Linear().IsMatch(Units.Spelt(heading.Unit));
        var name = $"{heading.Text} {heading.Unit}".Trim();
        return hasOtherUnit || ColumnNames.IsSquaredOrDecibels(heading)
            ? InvalidInput.Of(FieldError.OfText($"{sheet.Name}: the correlation's heading", name, "that of C itself"))
            : isPercent;
    }

    private static Either<PlanError, List<Point>> Points(Sheet sheet, Layout layout)
    {
        List<Point> points = [];
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            var fault = row.Surplus(cells, layout.First, layout.Last)
                ?? row.QuantityFault(cells, layout.Age, "age", IsTime, TimeUnit.Understood)
                ?? row.QuantityFault(cells, layout.Correlation, "correlation", unit => unit == "%", "%");
            if (fault is not null)
            {
                return InvalidInput.Of(fault);
            }

            if (points.Count == Limits.AcfRows)
            {
                return Refusal.Of(sheet.Name, "too long", $"at most {Limits.AcfRows} rows");
            }

            points.Add(new(row.Place, cells[layout.Age], cells[layout.Correlation]));
        }

        return points;

        static bool IsTime(string unit) => TimeUnit.Named(unit) is not null;
    }

    private static Either<PlanError, ValueList<AcfRow>> Converted(List<Point> points, AgeReading unit, bool isPercent)
    {
        List<AcfRow> table = [];
        foreach (var point in points)
        {
            if (unit.ToMs(point.Age) is not { } ageMs)
            {
                return InvalidInput.Of(FieldError.OfText($"{point.Place}: the age", point.Age.Text, unit.Allowed));
            }

            var correlation = point.Correlation.Value.Real / (isPercent || point.Correlation.Unit == "%" ? 100 : 1);
            var isRounded = Math.Abs(correlation) is > 1 and <= 1 + Rounding;
            var row = new AcfRow(ageMs, isRounded ? Math.Sign(correlation) : correlation);
            ValueList<FieldError> faults = [.. row.Faults(point.Place, table.Count > 0 ? table[^1].AgeMs : null)];
            if (faults.Count > 0)
            {
                return new InvalidInput(faults);
            }

            table.Add(row);
        }

        return ValueList.Create<AcfRow>([.. table]);
    }

    /// <summary>The two columns, and the first and the last in which a row may have anything.</summary>
    private readonly record struct Layout(int Age, int Correlation, int First, int Last);

    private readonly record struct Point(string Place, Cell Age, Cell Correlation);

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
