using UavAm.Certify;

namespace UavAm.Cli;

internal sealed class CheckCommand(Terminal terminal)
{
    private readonly Argument<string> plan = new("PLAN")
    {
        Description = "A plan as 'uavam plan --format json' prints it, a feedback message, or - for standard input",
    };

    private readonly Flag<string[]> scenarioFiles = new(
        "--scenario", "FILE", "Check the steps alone, against this scenario or this plan's. Repeat it to merge files");

    private readonly Flag<Format> format = Flags.Format();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "check",
            "Prove or refute a plan. Exits with 0 if proved, 1 if refuted and 4 if undecided.\n"
            + "With --scenario or any scenario flag, say whether its steps still hold on that link. "
            + "A key that no flag gives is then the plan's own, or that of --scenario.",
            "check plan.json --extra-loss-db 0.5",
            [plan, scenarioFiles, format, .. scenarioFlags.Keys])
        .Does(terminal, parsed =>
            from bytes in terminal.Files.ReadBytes(parsed.GetRequiredValue(plan), Limits.JsonLength)
            from report in Check(parsed, bytes)
            select Print(report, parsed.GetValue(format)));

    private Either<PlanError, CheckReport> Check(ParseResult parsed, byte[] bytes)
    {
        var path = parsed.GetRequiredValue(plan);
        if (parsed.GetValue(scenarioFiles) is null or [] && !scenarioFlags.AnyKey(parsed))
        {
            var document = PlanFile.Document(path, bytes);
            return document.Bind(own => Effects.Checked(new Use(parsed), own))
                .Bind(own => Checker.Check(own, terminal.Abandoned));
        }

        if (PlanFile.IsMessage(bytes))
        {
            return
                from message in PlanFile.Message(path, bytes)
                from scenario in Link(parsed, Scenario.Paper)
                from report in Checker.Check(message.ToDocument(scenario), terminal.Abandoned)
                select report;
        }

        return
            from stored in PlanFile.Document(path, bytes)
            from scenario in Link(parsed, stored.Scenario)
            from report in Checker.CheckAgainst(stored, scenario, terminal.Abandoned)
            select report;
    }

    private Either<PlanError, Scenario> Link(ParseResult parsed, Scenario own)
    {
        var paths = parsed.GetValue(scenarioFiles) ?? [];
        Either<PlanError, ScenarioDraft> merged = paths.Length > 0 ? ScenarioDraft.Defaults : ScenarioDraft.Of(own);
        foreach (var path in paths)
        {
            merged = merged.Bind(draft => PlanFile.ScenarioOver(draft, terminal.Files, path));
        }

        return merged.Bind(basis =>
        {
            var files = scenarioFlags.Reading.Files(parsed, terminal);
            var draft = scenarioFlags.Over(basis, parsed, files);
            var use = new Use(parsed) { Basis = own.Settings, HasChannelFile = files.HasReadChannel };

            // A stored link may have a symbol rate past its bandwidth. A flag may not bring that about.
            var link = use.Has("--symbol-rate-mhz") || use.Has("--bandwidth-mhz") ? draft.Validate() : draft.Open();
            return link.Bind(scenario => Effects.Checked(use, scenario, terminal));
        });
    }

    private ExitCode Print(CheckReport report, Format chosen)
    {
        terminal.Outcome = report.Verdict switch
        {
            Verdict.Proved => ExitCode.Done,
            Verdict.Refuted => ExitCode.Refuted,
            _ => ExitCode.Undecided,
        };
        new VerdictReport(report).Write(chosen, terminal.Out);
        return terminal.Outcome;
    }
}
