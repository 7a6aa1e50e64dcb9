namespace UavAm.Operations;

/// <summary>A plan's steps with their simulated error rates or outages, in each format.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Model">The name of the channel that was drawn.</param>
/// <param name="Simulated">The steps with no phase tracker.</param>
/// <param name="Tracked">Under a common phase, the same steps with one.</param>
internal sealed record SimulationReport(
    PlanDocument Plan, string Model, ValueList<FlownStep> Simulated, ValueList<FlownStep>? Tracked) : Report
{
    private static readonly Counted Bits = new(
        Title: "Bit error rate at each step's worst age, with 95 % intervals; the threshold is",
        LimitKey: "bep_threshold",
        BoundKey: "union_bound",
        RunColumns: EstimateFields.Columns,
        Trials: "symbols",
        Errors: "bit errors");

    private static readonly Counted Outages = new(
        Title: "Outage at each step's end, with 95 % intervals; the limit is",
        LimitKey: "outage",
        BoundKey: "outage_bound",
        RunColumns: ["outage", "low", "high", "blocks", "outages", "seconds", "stopped_by"],
        Trials: "blocks",
        Errors: "outages");

    private static readonly Counted Losses = new(
        Title: "Share of lost blocks at each step's end, with 95 % intervals; the limit is",
        LimitKey: "bler",
        BoundKey: "bler_bound",
        RunColumns: ["bler", "low", "high", "blocks", "losses", "seconds", "stopped_by"],
        Trials: "blocks",
        Errors: "lost");

    private readonly Counted counted = new[] { Bits, Outages, Losses }.First(c => c.LimitKey == Plan.Scenario.LimitKey);
    private readonly StepRows sent = StepRows.Of(Plan);
    private readonly SimulationVerdict verdict = new(Simulated, Plan.Steps.Count, Plan.Scenario.Limit);

    private Column[] StepColumns => [.. sent.Columns, counted.BoundKey];

    /// <summary>The key of each run of a step.</summary>
    private string[] Runs => Tracked is null ? ["simulated"] : ["simulated", "tracked"];

    private IEnumerable<(int Index, FlownStep Flown, BerEstimate[] Runs)> Steps => Simulated.Select((flown, i) =>
        (i, flown, Tracked is { } tracked ? [flown.Simulated, tracked[i].Simulated] : new[] { flown.Simulated }));

    protected override void WriteMembers(JsonOutput json)
    {
        json.Member("model", Model);
        json.Member(counted.LimitKey, verdict.Limit);
        json.Member("verdict", verdict.Word);
        json.List("steps", Steps, step => json.Object(() =>
        {
            json.Members(StepColumns, FieldsOf(step.Flown));
            json.Member("verdict", verdict.Of(step.Index));
            foreach (var (key, run) in Enumerable.Zip(Runs, step.Runs))
            {
                json.Member(key, counted.RunColumns, EstimateFields.Of(run));
            }
        }));
    }

    protected override Rows CsvRows()
    {
        var runColumns =
            from run in Runs
            from column in counted.RunColumns
            select new Column($"{run}_{column.Key}");
        var rows = Steps.Select(Field[] (step) =>
            [.. FieldsOf(step.Flown), .. step.Runs.SelectMany(EstimateFields.Of), verdict.Of(step.Index)]);
        return new([.. StepColumns, .. runColumns, "verdict"], rows);
    }

    protected override void WriteTable(TextWriter output)
    {
        string[] names = Tracked is null ? ["simulated"] : ["untracked", "tracked"];
        var runHeadings = names.SelectMany(name => new[] { name, counted.Errors, "stopped by" });
        Tables.Grid(
            output,
            $"{counted.Title} {verdict.Limit:0.###e0}",
            ["step", "age ms", .. sent.SentHeadings, "bound", .. runHeadings],
            Steps.Select(string[] (step) => [$"{step.Index}", .. CellsOf(step.Flown, step.Runs)]));
        if (counted != Bits)
        {
            var how = counted == Losses ? "by its MCS's error curve" : "if its SINR is under its MCS's";
            output.WriteLine($"No decoder is simulated: a block counts as lost {how}.");
        }

        if (Tracked is { } tracked)
        {
            output.WriteLine("The tracked intervals count whole frames, since a slip spoils many symbols together.");
            (verdict with { Runs = tracked }).Write(output, "With a phase tracker", moreOf: "frames");
        }

        var title = Tracked is null ? "Verdict" : "Verdict, with no tracker";
        verdict.Write(output, title, moreOf: counted.Trials);
    }

    private Field[] FieldsOf(FlownStep flown) => [.. sent.FieldsOf(flown.Step), flown.UnionBound];

    private string[] CellsOf(FlownStep flown, BerEstimate[] runs) =>
    [
        StepRows.Ms(flown.Step.EndS),
        .. sent.Sent(flown.Step),
        $"{flown.UnionBound:0.000e0}",
        .. runs.SelectMany(run => new[] { EstimateFields.Text(run), $"{run.BitErrors}", Names.Key(run.StoppedBy) }),
    ];

    /// <summary>The words and keys for what a flight counts.</summary>
    private sealed record Counted(
        string Title, string LimitKey, string BoundKey, Column[] RunColumns, string Trials, string Errors);
}
