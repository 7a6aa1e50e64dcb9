namespace UavAm.IO;

/// <summary>Reads a table of MCSs. docs/input.md has the formats and the rules.</summary>
public static class ModeFile
{
    private const int MostPoints = 100_000;

    /// <summary>From JSON, as a list or a scenario; or from a table of bits, code rate and SINR.</summary>
    public static Either<PlanError, Reading<ValueList<CodedMode>>> Read(InputFile file) => OpenFile.Read(file, open =>
    {
        var start = Bytes.TextOf(open.Start).TrimStart();
        var isJson = start.StartsWith('{') || (start.StartsWith('[') && start[1..].TrimStart().StartsWith('{'));
        return isJson ? InJson(open, isList: start[0] == '[') : InTable(ParsedFile.Of(open, wantsChannel: false));
    });

    private static Either<PlanError, Reading<ValueList<CodedMode>>> InJson(OpenFile file, bool isList)
    {
        var text = Bytes.TextOf(file.AllBytes());
        var draft = ScenarioDraft.Defaults.WithJson(isList ? $"{{\"modes\": {text}\n}}" : text, "the text");
        return draft.Validate().In(file.Name).Map(scenario => scenario.ModeTable is { Count: > 0 } modes
            ? new Reading<ValueList<CodedMode>>(
                modes, new FileReport(file.Name, "JSON") { Paths = file.Paths, Shape = [modes.Count, 3] })
            : throw new BadFileException(file.Name, "a scenario without modes", "one with them, or a list of modes"));
    }

    private static Reading<ValueList<CodedMode>> InTable(ParsedFile parsed)
    {
        var sheet = parsed.Numbers.AsSheet();
        var columns = ModeColumns.Of(sheet);
        var mostRows = columns.Lost is null ? CodedMode.MostInTable : MostPoints;
        var rows = sheet.Rows.Index().Where(each => !ModeColumns.IsReserved(each.Item)).Take(mostRows + 1).ToList();
        RefuseCount(sheet.Name, rows.Count, mostRows, columns.Lost is null ? "modes" : "points of error curves");

        var sinrUnit = ColumnUnit.Of(sheet, columns.Sinr, Measure.Sinr, Unit.Decibels);
        var read = rows.ConvertAll(each => new Entry(each.Item, columns.Read(each.Item, each.Index, sinrUnit)));
        var entries = columns.Lost is null ? read : AtTenPercent(read, columns);
        RefuseCount(sheet.Name, entries.Count, CodedMode.MostInTable, "modes");
        ValueList<CodedMode> modes = [.. entries.Select(entry => entry.Mode)];
        BadFileException.ThrowAny(entries.SelectMany(entry => entry.Mode.Faults(entry.Row.Place)));
        BadFileException.ThrowAny(modes.RepeatedNumbers(place => entries[place].Row.Place));

        var reserved = sheet.Shape[0] - rows.Count;
        var leftOut = reserved > 0 ? $"{sheet.Name} has {Wording.Count(reserved, "reserved row")}, left out." : null;
        var warnings = entries.Select(entry => entry.Warning).Prepend(leftOut).OfType<string>();
        var report = parsed.Report() with { Columns = columns.Titles, Warnings = [.. warnings] };

        // Numbers that are only the places say nothing, so the table equals one without them.
        var arePlaces = modes.Index().All(each => each.Item.Mode == each.Index);
        return new(arePlaces ? [.. modes.Select(mode => mode with { Mode = null })] : modes, report);
    }

    /// <summary>The rows of each MCS are its error curve. The MCSs keep the order of their first rows.</summary>
    private static List<Entry> AtTenPercent(List<Entry> points, ModeColumns columns)
    {
        var curves = points.GroupBy(point =>
            (Number: columns.Number is null ? null : point.Mode.Mode, point.Mode.Bits, point.Mode.CodeRate));
        return [.. curves.Select((rows, place) => ModeOf([.. rows], rows.Key.Number ?? place))];

        Entry ModeOf(List<Entry> rows, int number)
        {
            var (row, mode) = rows[0];
            var curve = new MeasuredCurve(rows.Select(each => (each.Mode.MinSinrDb, columns.LostShareIn(each.Row))));
            var sinrDb = curve.SinrDb() ?? throw new BadFileException(
                $"{row.Place}: the error curve", "above 10 % at its highest SINR", "continued until it is under that");
            var cautious = $"{row.Place}: the error curve starts under 10 %, so its lowest SINR is taken.";
            return new(row, mode with { MinSinrDb = sinrDb, Mode = number, SlopeDb = curve.SlopeDb(sinrDb) })
            {
                Warning = curve.StartsLow ? cautious : null,
            };
        }
    }

    private static void RefuseCount(string name, int count, int most, string things)
    {
        if (count == 0 || count > most)
        {
            var what = count == 0 ? "only reserved rows" : "too long";
            throw new BadFileException(name, what, $"at least 1 and at most {most} {things}");
        }
    }

    /// <summary>An MCS, and the row at which it starts.</summary>
    private sealed record Entry(SheetRow Row, CodedMode Mode)
    {
        public string? Warning { get; init; }
    }
}
