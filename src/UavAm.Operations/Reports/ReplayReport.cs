namespace UavAm.Operations;

/// <summary>A plan's steps against a flight log, in each format.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Steps">The steps, for a receiver that does not track the phase.</param>
/// <param name="Tracked">If asked for, the same steps simulated with a tracker.</param>
internal sealed record ReplayReport(PlanDocument Plan, ValueList<ReplayedStep> Steps, ValueList<FlownStep>? Tracked)
    : Report
{
    private readonly StepRows sent = StepRows.Of(Plan);

    public bool Holds => Steps.All(step => step.Holds);

    public ReplayedStep Worst => Steps.MaxBy(step => step.Bound)!;

    private double Headroom => Steps.Min(step => step.Headroom);

    private double Threshold => Plan.Scenario.Limit;

    private Column[] StepColumns => [.. sent.Columns, "bound", "direction_x", "direction_y", "direction_z"];

    private IEnumerable<(ReplayedStep Step, BerEstimate? Tracked)> Both =>
        Steps.Select((step, i) => (step, Tracked?[i].Simulated));

    protected override void WriteMembers(JsonOutput json)
    {
        json.Flag("holds", Holds);
        json.Member(Plan.Scenario.LimitKey, Threshold);
        json.Member("greatest_bound", Worst.Bound);
        json.Member("headroom", Headroom);
        json.List("steps", Both, each => json.Object(() =>
        {
            json.Members(StepColumns, FieldsOf(each.Step));
            json.Flag("holds", each.Step.Holds);
            json.Member("headroom", each.Step.Headroom);
            json.Member("tracked", EstimateFields.Columns, EstimateFields.OrNull(each.Tracked));
        }));
    }

    protected override Rows CsvRows()
    {
        var trackedColumns = EstimateFields.Columns.Select(column => new Column($"tracked_{column.Key}"));
        var rows = Both.Select(Field[] (each) =>
        [
            .. FieldsOf(each.Step),
            each.Step.Holds ? "true" : "false",
            .. EstimateFields.OrNull(each.Tracked) ?? [],
            each.Step.Headroom,
        ]);
        return new([.. StepColumns, "holds", .. Tracked is null ? [] : trackedColumns, "headroom"], rows);
    }

    protected override void WriteTable(TextWriter output)
    {
        string[] headings = ["age ms", .. sent.SentHeadings, "bound", "holds", "headroom"];
        Tables.Grid(
            output,
            Plan.Scenario.Settings.Ageing == Ageing.PilotTracked
                ? "The bound of each step, over the log's moves: for the turn since a burst, or with fading if more"
                : "The bound at each step's end, over the log's moves, with no phase tracker",
            Tracked is null ? headings : [.. headings, "simulated with a tracker"],
            Both.Select(each => CellsOf(each.Step, each.Tracked)));
        var failing = Steps.Count(step => !step.Holds);
        var verdict = Holds ? "holds" : $"fails in {failing} of {Steps.Count} steps";
        var greatest = $"its greatest bound is {Worst.Bound:0.00e0}, against {Threshold:0.###e0}";
        output.WriteLine($"The plan {verdict}: {greatest}.");
        output.WriteLine(Headroom switch
        {
            0 => "Its headroom is 0: a step fails even with no move.",
            < 1 => $"Its headroom is {Rounded(Headroom)}: every move would have to shrink to that share of itself.",
            _ => $"Its headroom is {Rounded(Headroom)}: every move could grow by that factor before a step fails.",
        });
    }

    /// <summary>Down, so that a plan that fails never shows 1.</summary>
    private static string Rounded(double headroom) =>
        headroom < 0.1 ? $"{headroom:g2}" : $"{Math.Floor(headroom * 100) / 100:0.00}";

    private Field[] FieldsOf(ReplayedStep step) =>
        [.. sent.FieldsOf(step.Step), step.Bound, step.Direction.X, step.Direction.Y, step.Direction.Z];

    private string[] CellsOf(ReplayedStep step, BerEstimate? tracked) =>
    [
        StepRows.Ms(step.Step.EndS),
        .. sent.Sent(step.Step),
        $"{step.Bound:0.000e0}",
        step.Holds ? "yes" : "NO",
        Rounded(step.Headroom),
        .. tracked is null ? [] : new[] { EstimateFields.Text(tracked) },
    ];
}
