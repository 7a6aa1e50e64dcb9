using UavAm.Simulation;

namespace UavAm.Cli;

/// <summary>A coded plan's steps with their simulated outages, in each format.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Flown">Its steps, each with the formula's outage and the count.</param>
/// <param name="Model">The channel that was drawn.</param>
internal sealed record OutageReport(PlanDocument Plan, ValueList<FlownStep> Flown, string Model)
{
    private static readonly Column[] RunColumns =
        ["outage", "low", "high", "blocks", "outages", "seconds", "stopped_by"];

    private readonly StepRows steps = StepRows.Of(Plan);
    private readonly FlightVerdict verdict = new(Flown, Plan.Steps.Count, Plan.Scenario.Settings.Outage);

    private Column[] StepColumns => [.. steps.Columns, "outage_bound"];

    public ExitCode Write(Format format, TextWriter output)
    {
        new Layouts(WriteJson, WriteCsv, WriteTable).Write(format, output);
        return ExitCode.Done;
    }

    private Field[] FieldsOf(int index) => [.. steps.FieldsOf(index), Flown[index].UnionBound];

    private void WriteJson(TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Member("model", Model);
        json.Member("outage", Plan.Scenario.Settings.Outage);
        json.Member("verdict", verdict.Word);
        json.List("steps", Flown.Index(), each => json.Object(() =>
        {
            json.Members(StepColumns, FieldsOf(each.Index));
            json.Member("verdict", verdict.Of(each.Index));
            json.Member("simulated", RunColumns, EstimateFields.Of(each.Item.Simulated));
        }));
    }

    private void WriteCsv(TextWriter output)
    {
        var rows = Flown.Select(
            Field[] (flown, i) => [.. FieldsOf(i), .. EstimateFields.Of(flown.Simulated), verdict.Of(i)]);
        var runColumns = RunColumns.Select(column => new Column($"simulated_{column.Key}"));
        new Rows([.. StepColumns, .. runColumns, "verdict"], rows).WriteCsv(output);
    }

    private void WriteTable(TextWriter output)
    {
        var rows = Flown.Select(string[] (flown, i) =>
        [
            $"{i}",
            StepRows.Ms(flown.Step.EndS),
            .. steps.Sent(i),
            $"{flown.UnionBound:0.000e0}",
            EstimateFields.Text(flown.Simulated),
            Names.Key(flown.Simulated.StoppedBy),
        ]);
        Tables.Grid(
            output,
            $"Outage at each step's end, with 95 % intervals; the limit is {Plan.Scenario.Settings.Outage:0.###e0}",
            ["step", "age ms", .. steps.SentHeadings, "formula", "simulated", "stopped by"],
            rows);
        output.WriteLine("No decoder is simulated: a block counts as lost if its SINR is under its mode's.");
        verdict.Write(output, "Verdict", moreOf: "blocks (--symbols)");
    }
}
