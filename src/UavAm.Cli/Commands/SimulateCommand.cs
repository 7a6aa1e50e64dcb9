using System.CommandLine;
using UavAm.Simulation;

namespace UavAm.Cli;

internal sealed class SimulateCommand(Terminal terminal)
{
    private readonly Argument<string> plan = Flags.PlanFile();

    private readonly Flag<ChannelModel> model = Flags.Choice(
        "--model",
        "The channel: that of the plan's ageing, (3), or one phase on all antennas",
        ("own", ChannelModel.Own),
        ("paper", ChannelModel.Paper),
        ("common-phase", ChannelModel.CommonPhase));

    private readonly Flag<long?> symbols = Flags.Count(
        "--symbols",
        "The most symbols or blocks for each step (default 1e7, or 1e6 for common-phase, modes and --importance)",
        1,
        RunFlags.MostSymbols);

    private readonly Flag<long?> frames =
        Flags.Count("--frames", "Whole frames to fly with the phase tracker (default 100)", 1, 1_000_000_000);

    private readonly RunFlags run = new();
    private readonly Flag<Format> format = Flags.Format();

    private delegate ExitCode Report(Format format, TextWriter output);

    private enum ChannelModel
    {
        Own,
        Paper,
        CommonPhase,
    }

    public Command Create() =>
        App.Command(
            "simulate",
            "Fly a plan, and compare each step's simulated error rate with its bound.",
            "simulate plan.json --model common-phase",
            [plan, model, symbols, frames, .. run.Symbols, format])
        .Does(terminal, parsed =>
            from document in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            from report in run.Run(parsed, terminal, MostSymbols(parsed, document), options =>
                Fly(parsed, document, options))
            select report(parsed.GetValue(format), terminal.Out));

    private bool IsCommonPhase(ParseResult parsed, PlanDocument document) => parsed.GetValue(model) switch
    {
        ChannelModel.Own => document.Scenario.Settings.Ageing == Ageing.CommonPhase,
        var chosen => chosen == ChannelModel.CommonPhase,
    };

    private long MostSymbols(ParseResult parsed, PlanDocument document)
    {
        var areCostly = IsCommonPhase(parsed, document) || run.Importance(parsed) || document.Scenario.IsCoded;
        return parsed.GetValue(symbols) ?? run.SymbolsUnderOtherLimit(parsed) ?? (areCostly ? 1_000_000 : 10_000_000);
    }

    private Either<PlanError, Report> Fly(ParseResult parsed, PlanDocument document, RunOptions options)
    {
        var threshold = document.Scenario.Settings.BepThreshold;
        var isCoded = document.Scenario.IsCoded;
        if (!IsCommonPhase(parsed, document))
        {
            return
                from steps in Flight.UnderPaperModel(document, options, run.Importance(parsed))
                select isCoded
                    ? new Report(new OutageReport(document, steps, "paper").Write)
                    : new FlightReport(threshold, steps, Tracked: null).Write;
        }

        if (run.Importance(parsed))
        {
            return InvalidInput.Of(new("--model", "common-phase", "paper when --importance is given"));
        }

        if (isCoded)
        {
            return
                from steps in Flight.UnderCommonPhase(document, options)
                select new Report(new OutageReport(document, steps, "common-phase").Write);
        }

        return
            from untracked in Flight.UnderCommonPhase(document, options)
            from tracked in Flight.UnderTrackedCommonPhase(document, parsed.GetValue(frames) ?? 100, options)
            select new Report(new FlightReport(threshold, untracked, tracked).Write);
    }
}
