namespace UavAm.Cli;

internal sealed class SimulateCommand(Terminal terminal)
{
    // Under this threshold, counting errors one by one would show nothing in the usual number of symbols.
    private const double LeastCountedThreshold = 1e-7;

    private readonly Argument<string> plan = Flags.PlanFile();

    private readonly Flag<Ageing?> model = Flags.Choice<Ageing?>(
        "--model",
        "The channel: that of the plan's ageing, antennas that fade alone, one phase on all, or both with pilots",
        ("own", null),
        ("paper", Ageing.Independent),
        ("common-phase", Ageing.CommonPhase),
        ("pilot-tracked", Ageing.PilotTracked));

    private readonly Flag<long?> symbols = Flags.Count(
        "--symbols",
        "The most symbols or blocks for each step (default 1e7, or 1e6 for common-phase, modes and --importance)",
        1,
        RunFlags.MostSymbols);

    private readonly Flag<long?> frames =
        Flags.Count("--frames", "Whole frames to fly with the phase tracker (default 100)", 1, 1_000_000_000);

    private readonly RunFlags run = new();
    private readonly Flag<Format> format = Flags.Format();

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
            select report.Write(parsed.GetValue(format), terminal.Out));

    private Ageing Channel(ParseResult parsed, PlanDocument document) =>
        parsed.GetValue(model) ?? document.Scenario.Settings.Ageing;

    private bool TracksPhase(ParseResult parsed, PlanDocument document) =>
        Channel(parsed, document) == Ageing.CommonPhase && !document.Scenario.IsCoded;

    /// <summary>Whether bit errors are counted under the paper's model, the one with importance sampling.</summary>
    private bool IsThePapers(ParseResult parsed, PlanDocument document) =>
        Channel(parsed, document) == Ageing.Independent && !document.Scenario.IsCoded;

    private bool Importance(ParseResult parsed, PlanDocument document) =>
        run.Importance(parsed) ?? (IsThePapers(parsed, document) && document.Scenario.Limit < LeastCountedThreshold);

    private long MostSymbols(ParseResult parsed, PlanDocument document)
    {
        var areCheap = !document.Scenario.IsCoded && !TracksPhase(parsed, document) && !Importance(parsed, document);
        return parsed.GetValue(symbols) ?? run.SymbolsUnderOtherLimit(parsed) ?? (areCheap ? 10_000_000 : 1_000_000);
    }

    private Either<PlanError, FlightReport> Fly(ParseResult parsed, PlanDocument document, RunOptions options)
    {
        var channel = Channel(parsed, document);
        var name = channel == Ageing.Independent ? "paper" : Names.Key(channel).Replace('_', '-');
        if (Importance(parsed, document) && channel != Ageing.Independent)
        {
            return InvalidInput.Of(new("--model", name, "paper when --importance is given"));
        }

        var untracked = Flight.Under(document, channel, options, Importance(parsed, document))
            .Map(steps => new FlightReport(document, name, steps, Tracked: null));
        return !TracksPhase(parsed, document)
            ? untracked
            : from report in untracked
              from tracked in Flight.Tracked(document, parsed.GetValue(frames) ?? 100, options)
              select report with { Tracked = tracked };
    }
}
