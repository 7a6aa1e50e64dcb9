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
        ValueList<CodedMode> modes = [.. sheet.Rows.Take(CodedMode.MostInTable + 1).Select(columns.Read)];
        return modes.Count <= CodedMode.MostInTable
            ? new(modes, parsed.Report() with { Columns = columns.Titles })
            : throw new BadFileException(sheet.Name, "too long", $"at most {CodedMode.MostInTable} modes");
    }
}
