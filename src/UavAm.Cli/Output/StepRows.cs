namespace UavAm.Cli;

/// <summary>A plan's steps, for programs and for people.</summary>
internal static class StepRows
{
    public static readonly Column[] Columns = ["start_s", "end_s", "rate", "power_dbm"];

    public static Field[] FieldsOf(PlanStep step) => [step.StartS, step.EndS, step.Rate, step.PowerDbm];

    public static Rows Of(ValueList<PlanStep> steps) => new(Columns, steps.Select(FieldsOf));

    public static void WriteTable(ValueList<PlanStep> steps, TextWriter output) =>
        Tables.Grid(output, "Power steps", ["from ms", "to ms", "rate", "dBm"], steps.Select(CellsOf));

    /// <summary>Four decimals, or more digits where those would show too little.</summary>
    public static string Ms(double seconds) =>
        seconds is > 0 and < 1e-5 ? $"{seconds * 1e3:0.000e0}" : $"{seconds * 1e3:0.0000}";

    private static string[] CellsOf(PlanStep step) =>
        [Ms(step.StartS), Ms(step.EndS), $"{step.Rate}", $"{step.PowerDbm:0.00}"];
}
