namespace UavAm.Model;

/// <summary>Reads and writes the key <c>modes</c>: a table's name, a list of MCSs, or null.</summary>
internal static class ModeValues
{
    private static readonly string[] Members = ["bits", "code_rate", "min_sinr_db", "mode", "slope_db"];

    public static ScenarioSettings? Read(ScenarioSettings link, Literal value)
    {
        if (value.IsNull)
        {
            return link with { NrTable = null, Modes = [] };
        }

        foreach (var table in Enum.GetValues<NrTable>().Where(table => Spelling.Same($"{table}", value.Text)))
        {
            return link with { NrTable = table, Modes = [] };
        }

        return value.Each(Mode) is { Count: > 0 } modes ? link with { NrTable = null, Modes = modes } : null;
    }

    public static IEnumerable<FieldError> Explain(Literal value)
    {
        const string Allowed =
            "an object of just bits (a whole number), code_rate, min_sinr_db and perhaps mode and slope_db";
        var faults =
            from each in (value.Items ?? []).Index()
            where Mode(each.Item) is null
            select FieldError.OfText(PlaceOf(each.Index), each.Item.Text, Allowed);
        return faults.Take(1);
    }

    public static string Write(ScenarioSettings link) => link switch
    {
        { NrTable: { } table } => $"\"{JsonNamingPolicy.KebabCaseLower.ConvertName($"{table}")}\"",
        { Modes.Count: 0 } => "null",
        _ => $"[{string.Join(", ", link.Modes.Select(Text))}]",
    };

    public static IEnumerable<FieldError> Faults(ScenarioSettings link)
    {
        if (link.NrTable is { } table && (!Enum.IsDefined(table) || link.Modes.Count > 0))
        {
            return [new("modes", $"the table {table}", "one of NR's tables or a list, but not both")];
        }

        if (link.Modes.Count > CodedMode.MostInTable)
        {
            return [new("modes", Invariant($"{link.Modes.Count} long"), Invariant($"at most {CodedMode.MostInTable}"))];
        }

        return link.Modes.SelectMany((mode, i) => mode.Faults(PlaceOf(i))).Concat(link.Modes.RepeatedNumbers(PlaceOf));
    }

    private static string PlaceOf(int index) => Invariant($"modes[{index}]");

    private static CodedMode? Mode(Literal item)
    {
        var numbers = Array.ConvertAll(Members, name =>
            item.Members?.FirstOrDefault(member => Spelling.Same(member.Name, name)).Value?.Number);
        return numbers is [{ } bits, { } codeRate, { } minSinrDb, var number, var slopeDb]
            && item.Members?.Length == numbers.Count(each => each is not null)
            && IsWhole(bits)
            && IsWhole(number ?? 0)
            ? new((int)bits, codeRate, minSinrDb) { Mode = (int?)number, SlopeDb = slopeDb }
            : null;

        static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) < 1e9;
    }

    private static string Text(CodedMode mode)
    {
        var number = mode.Mode is { } own ? Invariant($"\"mode\": {own}, ") : string.Empty;
        var row = Invariant($"\"bits\": {mode.Bits}, \"code_rate\": {mode.CodeRate}, ");
        var slope = mode.SlopeDb is { } slopeDb ? Invariant($", \"slope_db\": {slopeDb}") : string.Empty;
        return Invariant($"{{{number}{row}\"min_sinr_db\": {mode.MinSinrDb}{slope}}}");
    }
}
