namespace UavAm.IO;

/// <summary>Reads a table of coded modes. docs/input.md has the formats and the rules.</summary>
public static class ModeFile
{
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
        var rows = sheet.Rows.Index().Where(each => !ModeColumns.IsReserved(each.Item))
            .Take(CodedMode.MostInTable + 1)
            .ToList();
        if (rows.Count == 0 || rows.Count > CodedMode.MostInTable)
        {
            var what = rows.Count == 0 ? "only reserved rows" : "too long";
            throw new BadFileException(sheet.Name, what, $"at least 1 and at most {CodedMode.MostInTable} modes");
        }

        var sinrUnit = ColumnUnit.Of(sheet, columns.Sinr, Measure.Sinr, Unit.Decibels);
        ValueList<CodedMode> modes = [.. rows.Select(each => columns.Read(each.Item, each.Index, sinrUnit))];
        BadFileException.ThrowAny(modes.RepeatedNumbers(place => rows[place].Item.Place));
        var reserved = sheet.Shape[0] - rows.Count;
        var report = parsed.Report() with
        {
            Columns = columns.Titles,
            Warnings = reserved > 0 ? [$"{sheet.Name} has {Wording.Count(reserved, "reserved row")}, left out."] : [],
        };

        // Numbers that are only the places say nothing, so the table equals one without them.
        var arePlaces = modes.Index().All(each => each.Item.Mode == each.Index);
        return new(arePlaces ? [.. modes.Select(mode => mode with { Mode = null })] : modes, report);
    }
}
