using System.CommandLine;
using System.Numerics;

namespace UavAm.Cli;

internal sealed class BatchCommand
{
    // Rows in memory at once hold about this many antennas together.
    private const int AntennasPerChunk = 1 << 14;

    private static readonly Column[] Columns = ["row", "channel_gain", "max_rate", "frame_s", "average_rate", "stepped_mean_dbm", "reason"];

    private readonly ScenarioFlags scenarioFlags = new();
    private readonly System.CommandLine.Option<Format> format = Flags.Format();
    private readonly System.CommandLine.Option<string?> channels = Flags.Text("--channels", "FILE", "The estimates, one to a row, or - for standard input");
    private readonly System.CommandLine.Option<long?> rayleigh = Flags.Count("--rayleigh", "Draw this many estimates instead, each antenna CN(0, 1)", 1, int.MaxValue);
    private readonly System.CommandLine.Option<long?> antennas =
        Flags.Count("--antennas", "Antennas in an estimate, for --rayleigh (default: as in the scenario) or a file that is one long vector", 1, Limits.Antennas);

    private readonly System.CommandLine.Option<long?> seed = Flags.Seed();
    private readonly System.CommandLine.Option<long?> threads = Flags.Threads();

    public static Command Create(Terminal terminal) => new BatchCommand().Command(terminal);

    private static BatchRow Plan(PreparedPlanner planner, Either<PlanError, Complex[]> read) => read.Match(
        Left: error => new BatchRow(null, default, error.Message),
        Right: estimate => planner.PlanInto(estimate, []) is var frame && frame.StepCount > 0
            ? new(Channel.Gain(estimate), frame, null)
            : new BatchRow(Channel.Gain(estimate), frame, ((PlanError)planner.Plan(estimate)).Message));

    private static Field[] Fields(BatchRow row, long number) => row.Reason is null
        ? [number, row.Gain, row.Frame.MaxRate, row.Frame.FrameS, row.Frame.AverageRate, row.Frame.SteppedMeanDbm, default]
        : [number, row.Gain, default, default, default, default, row.Reason];

    private Command Command(Terminal terminal) =>
        App.Command("batch", "Plan a frame for each of many channel estimates.", "batch --rayleigh 10000 --seed 1 --format csv", [channels, rayleigh, antennas, seed, threads, format, .. scenarioFlags.Symbols])
            .Does(terminal, parsed =>
                from scenario in scenarioFlags.Scenario(parsed, terminal)
                from source in Source(parsed, terminal.Files, scenario)
                from planner in PreparedPlanner.Prepare(scenario)
                select Print(InOrder.Map(source.Estimates, Math.Min(AntennasPerChunk / source.Antennas, 2048) + 1, parsed.GetValue(threads), read => Plan(planner, read())), parsed, terminal));

    private Either<PlanError, EstimateSource> Source(ParseResult parsed, Files files, Scenario scenario) =>
        (parsed.GetValue(channels), parsed.GetValue(rayleigh), (int?)parsed.GetValue(antennas)) switch
        {
            ({ } path, null, var given) => ChannelFile.Estimates(files, path, given),
            (null, { } count, var given) => EstimateSource.Rayleigh((int)count, given ?? scenario.Settings.Channel.Count, parsed.GetValue(seed) ?? 1),
            var (path, _, _) => InvalidInput.Of(new("--channels", path is null ? "missing" : "given with --rayleigh", "given, or else --rayleigh, but not both")),
        };

    private ExitCode Print(IEnumerable<BatchRow> rows, ParseResult parsed, Terminal terminal)
    {
        var summary = new BatchSummary();
        var fields = rows.Select(row =>
        {
            summary.Add(row);
            terminal.Outcome = summary.Unreadable > 0 ? ExitCode.BadInput : ExitCode.Done;
            terminal.ProgressBesideOutput(() => $"{summary.Rows} rows");
            return Fields(row, summary.Rows);
        });
        new Rows(Columns, fields).Write(parsed.GetValue(format), terminal.Out, "rows");
        terminal.Out.Flush();
        terminal.Say(summary.ToString());
        return terminal.Outcome;
    }
}
