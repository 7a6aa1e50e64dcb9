namespace UavAm.IO;

/// <summary>A flight log in a table.</summary>
internal sealed class TableFlight
{
    // More times than this share are out of order only if the clock is too coarse, or the rows are mixed.
    private const double MostDisorder = 0.05;

    private readonly Sheet sheet;
    private readonly LogColumns columns;
    private readonly int? xyValid;
    private readonly int? zValid;
    private readonly int? xyResets;
    private readonly int? zResets;
    private readonly int? core;
    private readonly Attitude attitude;
    private bool hasBodyAxes;

    private TableFlight(Sheet sheet, LogFields fields, LogColumns columns)
    {
        var topic = columns.Fit?.Topic ?? string.Empty;
        this.sheet = sheet;
        this.columns = columns;
        xyValid = fields.Find(topic, LogRecord.XyValid);
        zValid = fields.Find(topic, LogRecord.ZValid);
        xyResets = fields.Find(topic, LogRecord.XyResets, "reset_counter");
        zResets = fields.Find(topic, LogRecord.ZResets);
        core = columns.Fit?.Exporter.Core is { } name ? fields.Find(topic, name) : null;
        attitude = Attitude.Of(sheet, fields, columns.Fit);
    }

    public static Either<PlanError, FlightLog> Read(ParsedFile parsed, LogOptions options)
    {
        var sheet = parsed.Numbers.AsSheet();
        if (sheet.Sample.Count == 0)
        {
            throw new BadFileException(sheet.Name, "without numbers", "a log, or a table of times and velocities");
        }

        var fields = new LogFields(sheet.Header);
        var columns = LogColumns.Of(sheet, fields, options);
        var flight = new TableFlight(sheet, fields, columns);
        var (records, warnings) = flight.Records();
        if (LogColumns.Of(sheet, fields, options).All != columns.All)
        {
            throw new BadFileException($"{sheet.Name}: a remark on a unit", "among or after the rows", "above them");
        }

        if (columns.Time is [{ Stated: null } time, ..])
        {
            LogClock.RefuseUnlikelyUnit(records, time.Unit, sheet.Name);
        }

        var orientation = flight.hasBodyAxes ? flight.attitude.Orientation : [];
        var isInBodyAxes = flight.hasBodyAxes && orientation.Length == 0;
        var unturned = $"{sheet.Name} has velocities in the body's axes and no orientation, so they are not turned.";
        var report = parsed.Report() with
        {
            Columns = [.. columns.All.Select(each => each.Index).Concat(orientation).Select(sheet.TitleOf)],
            Unit = string.Join(" and ", columns.All.Select(each => each.Unit.Symbol).Distinct()),
            Warnings = isInBodyAxes ? [.. warnings, unturned] : [.. warnings],
        };
        return FlightSelection.Of(records, report, options, MostDisorder)
            .Map(log => log with { IsInBodyAxes = isInBodyAxes });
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
        double? firstCore = null;
        var otherCores = 0;
        var areWhole = true;
        FieldError? fault = null;
        foreach (var row in sheet.Rows)
        {
            var cells = fault is null ? row.Cells() : throw new BadFileException(fault);
            fault = Fault(row, cells);
            if (fault is not null || IsOtherTopics(cells))
            {
                continue;
            }

            firstCore ??= Value(cells, core, 0);
            areWhole = areWhole && columns.Velocities.All(each => double.IsInteger(Value(cells, each.Index, 0)));
            if (Value(cells, core, 0) == firstCore)
            {
                hasBodyAxes |= attitude.IsInBodyAxes(cells);
                LogRecord.AddTo(records, RecordOf(row, cells), sheet.Name);
            }
            else
            {
                otherCores++;
            }
        }

        RefuseUnlikeExporter(areWhole);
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

    /// <summary>MAVLink has vx in whole cm/s in some messages, and in m/s in others.</summary>
    private void RefuseUnlikeExporter(bool areWhole)
    {
        if (columns.Fit?.Exporter.IsWhole == !areWhole && columns.Velocities.Any(each => each.Stated is null))
        {
            var what = areWhole ? "whole numbers" : "fractions, where GLOBAL_POSITION_INT has whole cm/s";
            const string Allowed = "given with their unit, cm/s or m/s, as in `columns` time,vx:cm/s,vy:cm/s,vz:cm/s";
            throw new BadFileException($"{sheet.Name}: the velocities' unit", $"in doubt, as they are {what}", Allowed);
        }
    }

    /// <summary>PlotJuggler leaves a topic's cells empty on the rows of others.</summary>
    private bool IsOtherTopics(Cell[] cells) =>
        columns.Velocities.All(each => cells.ElementAtOrDefault(each.Index).Kind == CellKind.Empty);

    /// <summary>A velocity may be missing or not finite. Anything else that is no number is a fault.</summary>
    private FieldError? Fault(SheetRow row, Cell[] cells)
    {
        var width = sheet.Sample[0].Length;
        if (cells.Length < width && sheet.SplitsAtCommas)
        {
            return new($"{row.Place},", $"{Wording.Count(cells.Length, "cell")} long", $"{width} cells long");
        }

        var ofTime =
            from part in columns.Time
            where !IsOtherTopics(cells)
            select row.QuantityFault(cells, part.Index, Measure.Time);
        var ofVelocities =
            from speed in columns.Velocities
            where cells.ElementAtOrDefault(speed.Index).Kind is not (CellKind.Empty or CellKind.NotFinite)
            select row.QuantityFault(cells, speed.Index, Measure.Velocity);
        return row.Surplus(cells, 0, Math.Max(width, sheet.Header.Length) - 1)
            ?? ofTime.Concat(ofVelocities).FirstOrDefault(fault => fault is not null)
            ?? attitude.Fault(row, cells);
    }

    private LogRecord RecordOf(SheetRow row, Cell[] cells)
    {
        var timeS = columns.Time.Sum(part => part.ValueIn(row, cells));
        var velocity = attitude.InWorldAxes(new(Speed(0), Speed(1), Speed(2)), cells);
        var isMarkedValid = Value(cells, xyValid, 1) > 0 && Value(cells, zValid, 1) > 0;
        return LogRecord.Of(timeS, velocity, isMarkedValid, Value(cells, xyResets, 0), Value(cells, zResets, 0));

        double Speed(int axis) => columns.Velocities[axis].ValueIn(row, cells);
    }
}
