using UavAm.Simulation;

namespace UavAm.Cli;

/// <summary>A plan's steps against a flight log, in each format.</summary>
/// <param name="Threshold">β.</param>
/// <param name="Steps">The steps, for a receiver that does not track the phase.</param>
/// <param name="Tracked">If asked for, the same steps simulated with a tracker.</param>
internal sealed record ReplayReport(double Threshold, ValueList<ReplayedStep> Steps, ValueList<FlownStep>? Tracked)
{
    private static readonly Column[] StepColumns =
        [.. StepRows.Columns, "bound", "direction_x", "direction_y", "direction_z"];

    public bool Holds => Steps.All(step => step.Holds);

    public ReplayedStep Worst => Steps.MaxBy(step => step.Bound)!;

    private IEnumerable<(ReplayedStep Step, BerEstimate? Tracked)> Both =>
        Steps.Select((step, i) => (step, Tracked?[i].Simulated));

    public void Write(Format format, TextWriter output)
    {
        Action<TextWriter> write = format switch
        {
            Format.Json => WriteJson,
            Format.Csv => WriteCsv,
            _ => WriteTable,
        };
        write(output);
    }

    private static Field[] FieldsOf(ReplayedStep step) =>
        [.. StepRows.FieldsOf(step.Step), step.Bound, step.Direction.X, step.Direction.Y, step.Direction.Z];

    private static string[] CellsOf(ReplayedStep step, BerEstimate? tracked) =>
    [
        StepRows.Ms(step.Step.EndS),
        $"{step.Step.Rate}",
        $"{step.Step.PowerDbm:0.00}",
        $"{step.Bound:0.000e0}",
        step.Holds ? "yes" : "NO",
        .. tracked is null ? [] : new[] { EstimateFields.Text(tracked) },
    ];

    private void WriteJson(TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Flag("holds", Holds);
        json.Member("bep_threshold", Threshold);
        json.Member("greatest_bound", Worst.Bound);
        json.List("steps", Both, each => json.Object(() =>
        {
            json.Members(StepColumns, FieldsOf(each.Step));
            json.Flag("holds", each.Step.Holds);
            json.Member("tracked", EstimateFields.Columns, EstimateFields.OrNull(each.Tracked));
        }));
    }

    private void WriteCsv(TextWriter output)
    {
        var trackedColumns = EstimateFields.Columns.Select(column => new Column($"tracked_{column.Key}"));
        var rows = Both.Select(Field[] (each) =>
            [.. FieldsOf(each.Step), each.Step.Holds ? "true" : "false", .. EstimateFields.OrNull(each.Tracked) ?? []]);
        new Rows([.. StepColumns, "holds", .. Tracked is null ? [] : trackedColumns], rows).WriteCsv(output);
    }

    private void WriteTable(TextWriter output)
    {
        string[] headings = ["age ms", "rate", "dBm", "bound", "holds"];
        Tables.Grid(
            output,
            "The bound at each step's end, over the log's moves, with no phase tracker",
            Tracked is null ? headings : [.. headings, "simulated with a tracker"],
            Both.Select(each => CellsOf(each.Step, each.Tracked)));
        var failing = Steps.Count(step => !step.Holds);
        var verdict = Holds ? "holds" : $"fails in {failing} of {Steps.Count} steps";
        var greatest = $"its greatest bound is {Worst.Bound:0.00e0}, against {Threshold:0.###e0}";
        output.WriteLine($"The plan {verdict}: {greatest}.");
    }
}
