namespace UavAm.Operations;

/// <summary>Steps, for programs and for people.</summary>
/// <param name="Steps">The steps.</param>
/// <param name="Table">The MCSs, where they are known.</param>
internal sealed record StepRows(ValueList<PlanStep> Steps, ValueList<CodedMode> Table = default)
{
    public bool IsCoded => Steps[0].Mode is not null;

    public Column[] Columns => [.. new Column[] { "start_s", "end_s", "rate", "power_dbm" }, .. CodedColumns];

    public Rows Rows => new(Columns, Steps.Select(FieldsOf)) { Key = "steps" };

    /// <summary>The headings of <see cref="Sent"/>.</summary>
    public string[] SentHeadings => IsCoded ? ["MCS", "bits", "dBm"] : ["rate", "dBm"];

    private Column[] CodedColumns => (IsCoded, Table.Count) switch
    {
        (false, _) => [],
        (true, 0) => ["mode"],
        _ => ["mode", "code_rate"],
    };

    public static StepRows Of(PlanDocument plan) => new(plan.Steps, plan.Scenario.ModeTable);

    /// <summary>Four decimals, or more digits where those would show too little.</summary>
    public static string Ms(double seconds) =>
        seconds is > 0 and < 1e-5 ? $"{seconds * 1e3:0.000e0}" : $"{seconds * 1e3:0.0000}";

    public Field[] FieldsOf(PlanStep step)
    {
        Field[] coding = step.Mode is { } mode ? [mode, Table.RowOf(mode).CodeRate] : [];
        return [step.StartS, step.EndS, step.Rate, step.PowerDbm, .. coding[..CodedColumns.Length]];
    }

    /// <summary>What a step sends, for a person.</summary>
    public string[] Sent(PlanStep step)
    {
        string[] cells = [$"{step.Rate}", $"{step.PowerDbm:0.00}"];
        return IsCoded ? [$"{step.Mode}", .. cells] : cells;
    }

    /// <summary>With any more columns after each step's own.</summary>
    public void WriteTable(TextWriter output, params (string Heading, Func<PlanStep, string> Cell)[] more)
    {
        var rows = Steps.Select(string[] (step) =>
            [Ms(step.StartS), Ms(step.EndS), .. Sent(step), .. more.Select(column => column.Cell(step))]);
        string[] headings = ["from ms", "to ms", .. SentHeadings, .. more.Select(column => column.Heading)];
        Tables.Grid(output, "Power steps", headings, rows);
    }
}
