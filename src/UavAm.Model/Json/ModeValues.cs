namespace UavAm.Model;

/// <summary>Reads and writes the key <c>modes</c>: a table's name, a list of modes, or null.</summary>
internal static class ModeValues
{
    private static readonly string[] Members = ["bits", "code_rate", "min_sinr_db"];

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
        const string Allowed = "an object of just bits (a whole number), code_rate and min_sinr_db";
        var faults =
            from each in (value.Items ?? []).Index()
            where Mode(each.Item) is null
            select FieldError.OfText(Invariant($"modes[{each.Index}]"), each.Item.Text, Allowed);
        return faults.Take(1);
    }

    public static string Write(ScenarioSettings link) => link.NrTable switch
    {
        NrTable.NrQam64 => "\"nr-qam64\"",
        NrTable.NrQam256 => "\"nr-qam256\"",
        _ => link.Modes.Count == 0 ? "null" : $"[{string.Join(", ", link.Modes.Select(Text))}]",
    };

    public static IEnumerable<FieldError> Faults(ScenarioSettings link)
    {
        if (link.NrTable is { } table && (!Enum.IsDefined(table) || link.Modes.Count > 0))
        {
            return [new("modes", $"the table {table}", "nr-qam64, nr-qam256 or a list, but not both")];
        }

        if (link.Modes.Count > CodedMode.MostInTable)
        {
            return [new("modes", Invariant($"{link.Modes.Count} long"), Invariant($"at most {CodedMode.MostInTable}"))];
        }

        return link.Modes.SelectMany((mode, i) => mode.Faults(Invariant($"modes[{i}]")));
    }

    private static CodedMode? Mode(Literal item)
    {
        var numbers = Array.ConvertAll(Members, name =>
            item.Members?.FirstOrDefault(member => Spelling.Same(member.Name, name)).Value?.Number);
        return item.Members?.Length == Members.Length
            && numbers is [{ } bits, { } codeRate, { } minSinrDb]
            && double.IsInteger(bits)
            && Math.Abs(bits) < 1e9
            ? new((int)bits, codeRate, minSinrDb)
            : null;
    }

    private static string Text(CodedMode mode) =>
        Invariant($$"""{"bits": {{mode.Bits}}, "code_rate": {{mode.CodeRate}}, "min_sinr_db": {{mode.MinSinrDb}}}""");
}
