using System.CommandLine;
using UavAm.Certify;

namespace UavAm.Cli;

internal sealed class CheckCommand(Terminal terminal)
{
    private readonly Argument<string> plan = new("PLAN")
    {
        Description = "A plan as 'uavam plan --format json' prints it, a feedback message, or - for standard input",
    };

    private readonly Flag<string?> scenarioFile = Flags.Text(
        "--scenario", "FILE", "Check the steps alone, against this scenario or this plan's. Flags override it");

    private readonly Flag<Format> format = Flags.Format();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "check",
            "Prove or refute a plan. Exits with 0 if proved, 1 if refuted and 4 if undecided.\n"
            + "With --scenario or any scenario flag, say whether its steps still hold on that link. "
            + "A key that no flag gives is then the plan's own, or that of --scenario.",
            "check plan.json --extra-loss-db 0.5",
            [plan, scenarioFile, format, .. scenarioFlags.Keys])
        .Does(terminal, parsed =>
            from bytes in terminal.Files.ReadBytes(parsed.GetRequiredValue(plan), Limits.JsonLength)
            from report in Check(parsed, bytes)
            select Print(report, parsed.GetValue(format)));

    private Either<PlanError, CheckReport> Check(ParseResult parsed, byte[] bytes)
    {
        var path = parsed.GetRequiredValue(plan);
        if (parsed.GetValue(scenarioFile) is null && !scenarioFlags.AnyKey(parsed))
        {
            return PlanFile.Document(path, bytes).Bind(Checker.Check);
        }

        if (PlanFile.IsMessage(bytes))
        {
            return
                from message in PlanFile.Message(path, bytes)
                from scenario in Link(parsed, Scenario.Paper)
                from report in Checker.Check(message.ToDocument(scenario))
                select report;
        }

        return
            from document in PlanFile.Document(path, bytes)
            from scenario in Link(parsed, document.Scenario)
            from report in Checker.CheckAgainst(document, scenario)
            select report;
    }

    private Either<PlanError, Scenario> Link(ParseResult parsed, Scenario own)
    {
        var basis = parsed.GetValue(scenarioFile) is { } path
            ? PlanFile.Scenario(terminal.Files, path)
            : PlanFile.DraftOf(own);
        return basis.Bind(draft => scenarioFlags.Scenario(parsed, terminal, draft));
    }

    private ExitCode Print(CheckReport report, Format chosen)
    {
        terminal.Outcome = report.Verdict switch
        {
            Verdict.Proved => ExitCode.Done,
            Verdict.Refuted => ExitCode.Refuted,
            _ => ExitCode.Undecided,
        };
        VerdictReport.Write(report, chosen, terminal.Out);
        return terminal.Outcome;
    }
}
