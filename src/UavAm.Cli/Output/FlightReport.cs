using UavAm.Simulation;

namespace UavAm.Cli;

/// <summary>A plan's steps with their simulated error rates, in each format.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Simulated">The steps with no phase tracker.</param>
/// <param name="Tracked">Under a common phase, the same steps with one.</param>
internal sealed record FlightReport(PlanDocument Plan, ValueList<FlownStep> Simulated, ValueList<FlownStep>? Tracked)
{
    private static readonly Column[] StepColumns = ["start_s", "end_s", "rate", "power_dbm", "union_bound"];

    private readonly FlightVerdict verdict = new(Simulated, Plan.Steps.Count, Plan.Scenario.Settings.BepThreshold);

    private double Threshold => verdict.Limit;

    /// <summary>The key of each run of a step.</summary>
    private string[] Runs => Tracked is null ? ["simulated"] : ["simulated", "tracked"];

    private IEnumerable<(int Index, FlownStep Flown, BerEstimate[] Runs)> Steps => Simulated.Select((flown, i) =>
        (i, flown, Tracked is { } tracked ? [flown.Simulated, tracked[i].Simulated] : new[] { flown.Simulated }));

    public ExitCode Write(Format format, TextWriter output)
    {
        new Layouts(WriteJson, WriteCsv, WriteTable).Write(format, output);
        return ExitCode.Done;
    }

    private static Field[] FieldsOf(FlownStep flown) =>
        [flown.Step.StartS, flown.Step.EndS, flown.Step.Rate, flown.Step.PowerDbm, flown.UnionBound];

    private static string[] CellsOf(FlownStep flown, BerEstimate[] runs) =>
    [
        StepRows.Ms(flown.Step.EndS),
        $"{flown.Step.Rate}",
        $"{flown.Step.PowerDbm:0.00}",
        $"{flown.UnionBound:0.000e0}",
        .. runs.SelectMany(run => new[] { EstimateFields.Text(run), $"{run.BitErrors}", Names.Key(run.StoppedBy) }),
    ];

    private void WriteJson(TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Member("model", Tracked is null ? "paper" : "common-phase");
        json.Member("bep_threshold", Threshold);
        json.Member("verdict", verdict.Word);
        json.List("steps", Steps, step => json.Object(() =>
        {
            json.Members(StepColumns, FieldsOf(step.Flown));
            json.Member("verdict", verdict.Of(step.Index));
            foreach (var (key, run) in Enumerable.Zip(Runs, step.Runs))
            {
                json.Member(key, EstimateFields.Columns, EstimateFields.Of(run));
            }
        }));
    }

    private void WriteCsv(TextWriter output)
    {
        var runColumns =
            from run in Runs
            from column in EstimateFields.Columns
            select new Column($"{run}_{column.Key}");
        var rows = Steps.Select(Field[] (step) =>
            [.. FieldsOf(step.Flown), .. step.Runs.SelectMany(EstimateFields.Of), verdict.Of(step.Index)]);
        new Rows([.. StepColumns, .. runColumns, "verdict"], rows).WriteCsv(output);
    }

    private void WriteTable(TextWriter output)
    {
        string[] names = Tracked is null ? ["simulated"] : ["untracked", "tracked"];
        var runHeadings = names.SelectMany(name => new[] { name, "bit errors", "stopped by" });
        Tables.Grid(
            output,
            $"Bit error rate at each step's worst age, with 95 % intervals; the threshold is {Threshold:0.###e0}",
            ["step", "age ms", "rate", "dBm", "bound", .. runHeadings],
            Steps.Select(string[] (step) => [$"{step.Index}", .. CellsOf(step.Flown, step.Runs)]));
        if (Tracked is { } tracked)
        {
            output.WriteLine("The tracked intervals count whole frames, since a slip spoils many symbols together.");
            (verdict with { Runs = tracked }).Write(output, "With a phase tracker", moreOf: "frames (--frames)");
        }

        verdict.Write(output, Tracked is null ? "Verdict" : "Verdict, with no tracker", moreOf: "symbols (--symbols)");
    }
}
