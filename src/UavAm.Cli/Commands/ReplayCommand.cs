namespace UavAm.Cli;

internal sealed class ReplayCommand(Terminal terminal)
{
    private const long UsualFrames = 100;

    private readonly Argument<string> plan = Flags.PlanFile();

    private readonly Flag<string?> log = LogFlags.File();

    private readonly Flag<bool> tracked =
        Flags.Switch("--tracked", "Also send symbols through a phase tracker, with the log's phase");

    private readonly Flag<long?> frames =
        Flags.Count("--frames", "Whole frames to fly with --tracked (default 100)", 1, 1_000_000_000);

    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Flag<long?> threads = Flags.Threads();
    private readonly Flag<Format> format = Flags.Format();
    private readonly LogFlags logFlags = new();

    public Command Create() =>
        App.Command(
            "replay",
            "Hold a plan against a flight log. Exits with 1 if any step's bound passes the threshold.",
            "replay plan.json --log hover.ulg --from-s 312 --to-s 327.5",
            [plan, log, tracked, frames, seed, threads, format, .. logFlags.Symbols])
        .Does(terminal, parsed =>
            Plan(parsed).Bind(document =>
                logFlags.Read(parsed, terminal, parsed.GetRequiredValue(log)!).Bind(read =>
                    Replayed(parsed, document, read.Log.Motion, read.Direction).Map(report => Print(report, parsed)))));

    private bool Tracks(ParseResult parsed) => parsed.GetValue(tracked) || parsed.GetValue(frames) is not null;

    private Either<PlanError, PlanDocument> Plan(ParseResult parsed) =>
        PlanFile.Read(terminal.Files, parsed.GetRequiredValue(plan))
            .Bind(document => Effects.Checked(new Use(parsed) { TracksPhase = Tracks(parsed) }, document));

    private Either<PlanError, ReplayReport> Replayed(
        ParseResult parsed, PlanDocument document, Motion motion, Vector3D? direction) =>
        LogReplay.Of(document, motion, direction, terminal.Abandoned).Bind(steps =>
        {
            var report = new ReplayReport(document, steps, Tracked: null);
            if (!Tracks(parsed))
            {
                return report;
            }

            var mostThreads = (int?)parsed.GetValue(threads);
            var options = new RunOptions { Seed = parsed.GetValue(seed) ?? 1, Threads = mostThreads };
            var count = parsed.GetValue(frames) ?? UsualFrames;
            var flown = terminal.Interruptibly(interrupt => Flight.TrackedAlongLog(
                document, motion, report.Worst.Direction, count, options with { Cancellation = interrupt }));
            return flown.Map(all => report with { Tracked = all });
        });

    private ExitCode Print(ReplayReport report, ParseResult parsed)
    {
        terminal.Outcome = report.Holds ? ExitCode.Done : ExitCode.Refuted;
        report.Write(parsed.GetValue(format), terminal.Out);
        return terminal.Outcome;
    }
}
