namespace UavAm.Cli;

internal sealed class ShowCommand(Terminal terminal)
{
    private readonly Argument<string> plan = Flags.PlanFile();
    private readonly Flag<Format> format = Flags.Format();

    public Command Create() =>
        App.Command(
            "show",
            "Print what a stored plan claims, and its steps. It proves nothing: 'uavam check' does.",
            "show plan.json --format csv",
            [plan, format])
        .Does(terminal, parsed =>
            from document in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            select Print(document, parsed.GetValue(format)));

    private ExitCode Print(PlanDocument document, Format chosen)
    {
        if (chosen != Format.Table)
        {
            return StepRows.Of(document).Rows.Write(chosen, terminal.Out);
        }

        PlanReport.WriteHeadline(document, terminal.Out);
        StepRows.Of(document).WriteTable(terminal.Out);
        return ExitCode.Done;
    }
}
