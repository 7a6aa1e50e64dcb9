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
            from bytes in terminal.Files.ReadBytes(parsed.GetRequiredValue(plan), Limits.JsonLength)
            from document in PlanFile.Document(parsed.GetRequiredValue(plan), bytes)
            select Print(document, bytes, parsed.GetValue(format)));

    private ExitCode Print(PlanDocument document, byte[] bytes, Format chosen)
    {
        switch (chosen)
        {
            case Format.Json:
                terminal.Out.WriteLine(PlanJson.Tidy(Bytes.TextOf(bytes)).Sure());
                break;
            case Format.Csv:
                StepRows.Of(document).Rows.WriteCsv(terminal.Out);
                break;
            default:
                PlanReport.WriteHeadline(document, terminal.Out);
                StepRows.Of(document).WriteTable(terminal.Out);
                break;
        }

        return ExitCode.Done;
    }
}
