namespace UavAm.Cli;

/// <summary>A measured autocorrelation: ages, in milliseconds unless the header says otherwise, and C.</summary>
internal static class AcfFile
{
    private const string TwoColumns =
        "two columns, age_ms and correlation (a decimal comma needs semicolons between columns)";

    public static Either<PlanError, ValueList<AcfRow>> Read(Files files, string path) =>
        BadFileException.Catch(() => Sheets.Open(files, path).Bind(Read));

    public static Either<PlanError, ValueList<AcfRow>> Read(Sheet sheet)
    {
        if (sheet.Sample.Count == 0)
        {
            return Files.Fault(sheet.Name, "without numbers", TwoColumns);
        }

        var used = sheet.UsedColumns();
        if (ValueColumns(sheet, used) is not [var age, var correlation])
        {
            return Files.Fault(sheet.Name, $"a table of width {used.Count}", TwoColumns);
        }

        if (ToMs(sheet.NameOf(age)) is not { } toMs)
        {
            var field = $"{sheet.Name}: the name of the age column";
            const string Allowed = "age_ms, age_s or age_us, so that its unit is plain";
            return InvalidInput.Of(FieldError.OfText(field, sheet.NameOf(age), Allowed));
        }

        var last = sheet.Header.Length > 1 ? Math.Max(sheet.Header.Length - 1, Math.Max(age, correlation)) : used[^1];
        return Rows(sheet, new Layout(age, correlation, used[0], last), toMs);
    }

    /// <summary>The two that are named so; or else those in use, less an index.</summary>
    private static List<int> ValueColumns(Sheet sheet, List<int> used)
    {
        var ages = used.FindAll(column => Heading.Age().IsMatch(sheet.NameOf(column)));
        var correlations = used.FindAll(column => Heading.Correlation().IsMatch(sheet.NameOf(column)));
        if (ages.Count == 1 && correlations.Count == 1)
        {
            return [ages[0], correlations[0]];
        }

        var hasIndex = used.Count == 3 && (sheet.Counts(used[0]) || Heading.Index().IsMatch(sheet.NameOf(used[0])));
        return hasIndex ? used[1..] : used;
    }

    private static Either<PlanError, ValueList<AcfRow>> Rows(Sheet sheet, Layout layout, Func<double, double> toMs)
    {
        List<AcfRow> table = [];
        foreach (var row in sheet.Rows)
        {
            var cells = row.Cells();
            var fault = row.Surplus(cells, layout.First, layout.Last)
                ?? row.Fault(cells, layout.Age, "age", mayBeComplex: false)
                ?? row.Fault(cells, layout.Correlation, "correlation", mayBeComplex: false);
            if (fault is not null)
            {
                return InvalidInput.Of(fault);
            }

            var point = new AcfRow(toMs(cells[layout.Age].Value.Real), cells[layout.Correlation].Value.Real);
            ValueList<FieldError> faults = [.. point.Faults(row.Place, table.Count > 0 ? table[^1].AgeMs : null)];
            if (faults.Count > 0)
            {
                return new InvalidInput(faults);
            }

            if (table.Count == Limits.AcfRows)
            {
                return Files.Fault(sheet.Name, "too long", $"at most {Limits.AcfRows} rows");
            }

            table.Add(point);
        }

        return ValueList.Create<AcfRow>([.. table]);
    }

    /// <summary>From the age column's name; null if that does not make the unit plain.</summary>
    private static Func<double, double>? ToMs(string name)
    {
        var known = Heading.Age().Match(name);
        var unit = known.Success ? known.Groups["unit"].Value : name;
        return unit switch
        {
            "s" or "sec" or "seconds" => age => age * 1e3,
            "us" or "usec" or "microseconds" => age => age / 1e3,
            "ns" => age => age / 1e6,
            "" or "msec" or "milliseconds" or [.., 'm', 's'] => age => age,
            _ => null,
        };
    }

    /// <summary>The two columns, and the first and the last in which a row may have anything.</summary>
    private readonly record struct Layout(int Age, int Correlation, int First, int Last);
}
