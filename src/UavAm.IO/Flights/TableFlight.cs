namespace UavAm.IO;

/// <summary>A flight log in a table.</summary>
internal sealed class TableFlight(Sheet sheet, LogColumns columns)
{
    private readonly int? xyValid = sheet.Find(LogRecord.XyValid);
    private readonly int? zValid = sheet.Find(LogRecord.ZValid);
    private readonly int? xyResets = sheet.Find(LogRecord.XyResets);
    private readonly int? zResets = sheet.Find(LogRecord.ZResets);

    // ArduPilot logs each of its estimator's cores in turn, and numbers them in this column.
    private readonly int? core = sheet.Find("VN") is null ? null : sheet.Find("C");

    public static Either<PlanError, FlightLog> Read(ParsedFile parsed, LogOptions options)
    {
        var sheet = parsed.Numbers.AsSheet();
        if (sheet.Sample.Count == 0)
        {
            throw new BadFileException(sheet.Name, "without numbers", "a ULog, or a table of times and velocities");
        }

        var columns = LogColumns.Of(sheet, options);
        var (records, warnings) = new TableFlight(sheet, columns).Records();
        var speedUnits = columns.Velocities.Select(each => each.Unit).Distinct();
        var report = parsed.Report() with
        {
            Columns = [.. columns.Used.Select(sheet.TitleOf)],
            Unit = string.Join(" and ", speedUnits.Prepend(columns.Time?.Unit.Symbol).OfType<string>()),
            Warnings = [.. warnings],
        };
        return FlightSelection.Of(records, report, options, isUnitAssumed: columns.Time is { IsUnitAssumed: true });
    }

    /// <summary>A flag or a counter. pandas writes a flag as a word.</summary>
    private static double Value(Cell[] cells, int? column, double ifNotLogged) =>
        cells.ElementAtOrDefault(column.GetValueOrDefault()) switch
        {
            _ when column is null => ifNotLogged,
            { IsNumber: true } cell => cell.Value.Real,
            var cell => string.Equals(cell.Text, "true", StringComparison.OrdinalIgnoreCase) ? 1 : 0,
        };

    /// <summary>Only the last row may be short of cells, or end in the middle of one.</summary>
    private (List<LogRecord> Records, List<string> Warnings) Records()
    {
        List<LogRecord> records = [];
        List<string> warnings = [];
        var width = sheet.Sample[0].Length;
        var firstCore = Value(sheet.Sample[0], core, 0);
        var otherCores = 0;
        FieldError? fault = null;
        foreach (var row in sheet.Rows)
        {
            var cells = fault is null ? row.Cells() : throw new BadFileException(fault);
            fault = Fault(row, cells, width);
            if (fault is null && Value(cells, core, 0) == firstCore)
            {
                RecordOf(cells).AddTo(records, sheet.Name);
            }

            otherCores += fault is null && Value(cells, core, 0) != firstCore ? 1 : 0;
        }

        if (fault is not null)
        {
            warnings.Add($"{sheet.Name} seems to be cut off, so its last row is left out: {fault}");
        }

        if (otherCores > 0)
        {
            warnings.Add($"{sheet.Name} has {Wording.Count(otherCores, "row")} of other estimator cores, left out.");
        }

        return (records, warnings);
    }

    /// <summary>A velocity may be missing or not finite. Anything else that is no number is a fault.</summary>
    private FieldError? Fault(SheetRow row, Cell[] cells, int width)
    {
        if (cells.Length < width && (sheet.SplitsAtCommas || cells.Length <= columns.Velocities.Min(v => v.Column)))
        {
            return new($"{row.Place},", $"{Wording.Count(cells.Length, "cell")} long", $"{width} cells long");
        }

        var ofTime = columns.Time is { } time
            ? row.QuantityFault(cells, time.Column, "time", TimeUnit.IsName, TimeUnit.Understood)
            : null;
        var ofVelocities =
            from speed in columns.Velocities
            where cells.ElementAtOrDefault(speed.Column).Kind is not (CellKind.Empty or CellKind.NotFinite)
            select row.Fault(cells, speed.Column, "velocity", mayBeComplex: false);
        return row.Surplus(cells, 0, Math.Max(width, sheet.Header.Length) - 1)
            ?? ofTime
            ?? ofVelocities.FirstOrDefault(fault => fault is not null);
    }

    private LogRecord RecordOf(Cell[] cells)
    {
        var velocity = new Vector3D(Speed(0), Speed(1), Speed(2));
        var isMarkedValid = Value(cells, xyValid, 1) > 0 && Value(cells, zValid, 1) > 0;
        return LogRecord.Of(TimeS(cells), velocity, isMarkedValid, Value(cells, xyResets, 0), Value(cells, zResets, 0));

        double Speed(int axis) => cells.ElementAtOrDefault(columns.Velocities[axis].Column) is { IsNumber: true } cell
            ? cell.Value.Real / columns.Velocities[axis].PerMetre
            : double.NaN;
    }

    private double TimeS(Cell[] cells)
    {
        if (columns.Time is not { } time)
        {
            return 0;
        }

        var cell = cells[time.Column];
        var unit = cell.Unit is { } own ? TimeUnit.Named(own)! : time.Unit;
        return unit.ToSeconds(cell.Value.Real) + Value(cells, time.Nanoseconds, 0) / 1e9;
    }
}
