using System.CommandLine;
using UavAm.Simulation;

namespace UavAm.Cli;

internal sealed class SimulateCommand(Terminal terminal)
{
    // Under this threshold, counting errors one by one would show nothing in the usual number of symbols.
    private const double LeastCountedThreshold = 1e-7;

    private readonly Argument<string> plan = Flags.PlanFile();

    private readonly Flag<ChannelModel> model = Flags.Choice(
        "--model",
        "The channel: that of the plan's ageing, antennas that fade on their own, or one phase on all of them",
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
            "Fly a plan, and say which steps are shown to hold their limit, and which to pass it.",
            "simulate plan.json --model common-phase",
            [plan, model, symbols, frames, .. run.Symbols, format])
        .Does(terminal, parsed =>
            from stored in PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            from document in Effects.Checked(new Use(parsed) { TracksPhase = TracksPhase(parsed, stored) }, stored)
            from report in run.Run(parsed, terminal, MostSymbols(parsed, document), options =>
                Fly(parsed, document, options))
            select report(parsed.GetValue(format), terminal.Out));

    private bool IsCommonPhase(ParseResult parsed, PlanDocument document) => parsed.GetValue(model) switch
    {
        ChannelModel.Own => document.Scenario.Settings.Ageing == Ageing.CommonPhase,
        var chosen => chosen == ChannelModel.CommonPhase,
    };

    private bool TracksPhase(ParseResult parsed, PlanDocument document) =>
        IsCommonPhase(parsed, document) && !document.Scenario.IsCoded;

    private bool Importance(ParseResult parsed, PlanDocument document)
    {
        var link = document.Scenario;
        var isPossible = !link.IsCoded && !IsCommonPhase(parsed, document);
        return run.Importance(parsed) ?? (isPossible && link.Settings.BepThreshold < LeastCountedThreshold);
    }

    private long MostSymbols(ParseResult parsed, PlanDocument document)
    {
        var areCostly = IsCommonPhase(parsed, document) || Importance(parsed, document) || document.Scenario.IsCoded;
        return parsed.GetValue(symbols) ?? run.SymbolsUnderOtherLimit(parsed) ?? (areCostly ? 1_000_000 : 10_000_000);
    }

    private Either<PlanError, Report> Fly(ParseResult parsed, PlanDocument document, RunOptions options)
    {
        var isCoded = document.Scenario.IsCoded;
        if (!IsCommonPhase(parsed, document))
        {
            return
                from steps in Flight.UnderPaperModel(document, options, Importance(parsed, document))
                select isCoded
                    ? new Report(new OutageReport(document, steps, "paper").Write)
                    : new FlightReport(document, steps, Tracked: null).Write;
        }

        if (Importance(parsed, document))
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
            select new Report(new FlightReport(document, untracked, tracked).Write);
    }
}
