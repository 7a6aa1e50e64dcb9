namespace UavAm.Cli;

internal sealed class PlanCommand(Terminal terminal)
{
    private readonly Flag<Format> format = Flags.Format();
    private readonly Flag<string?> plot = Flags.Plot("rate, power and the bound against age");
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "plan",
            "Plan a frame.",
            "plan --modulation psk --bep-threshold 1e-6 --plot frame.svg",
            [format, plot, .. scenarioFlags.Symbols])
        .Does(terminal, parsed =>
            from scenario in scenarioFlags.Link(new(parsed), terminal)
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from policy in Planner.Policy(scenario)
            let plan = policy.ToPlan()
            from drawn in picture.Draw(() => PlanPlot.Of(new(policy, plan)))
            select Print(plan, parsed.GetValue(format)));

    private ExitCode Print(Plan plan, Format chosen)
    {
        var settings = plan.Scenario.Settings;
        var endMs = plan.Steps[^1].EndS * 1e3;
        if (settings is { Acf: AcfKind.Table, AcfTable: [_, var second, ..] } && endMs < second.AgeMs)
        {
            var where = $"the frame ends inside the first interval of acf_table, before {second.AgeMs} ms";
            terminal.Complain([$"warning: {where}. The table is too coarse: the plan rests on one straight line."]);
        }

        switch (chosen)
        {
            case Format.Json:
                terminal.Out.WriteLine(PlanJson.Write(plan).Sure());
                break;
            case Format.Csv:
                StepRows.Of(plan.Document).Rows.WriteCsv(terminal.Out);
                break;
            default:
                PlanReport.Write(plan, terminal.Out);
                break;
        }

        return ExitCode.Done;
    }
}
