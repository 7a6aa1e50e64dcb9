using System.CommandLine;
using System.Numerics;

namespace UavAm.Cli;

internal sealed class BatchCommand(Terminal terminal)
{
    // Rows in memory at once hold about this many antennas together, and are at most about this many.
    private const int AntennasPerChunk = 1 << 14;
    private const int RowsPerChunk = 2048;

    private readonly Flag<string?> channels =
        Flags.Text("--channels", "FILE", "The estimates, one to a row, or - for standard input");

    private readonly Flag<long?> rayleigh =
        Flags.Count("--rayleigh", "Draw this many estimates instead, each antenna CN(0, 1)", 1, int.MaxValue);

    private readonly Flag<long?> antennas = Flags.Count(
        "--antennas",
        "Antennas in an estimate, for --rayleigh (default: as in the scenario) or a file that is one long vector",
        1,
        Limits.Antennas);

    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Flag<long?> threads = Flags.Threads();
    private readonly Flag<Format> format = Flags.Format();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "batch",
            "Plan a frame for each of many channel estimates.",
            "batch --rayleigh 10000 --seed 1 --format csv",
            [channels, rayleigh, antennas, seed, threads, format, .. scenarioFlags.Symbols])
        .Does(terminal, parsed =>
            from scenario in scenarioFlags.Scenario(parsed, terminal)
            from source in Source(parsed, scenario)
            from planner in PreparedPlanner.Prepare(scenario)
            select Print(PlanAll(planner, source, parsed.GetValue(threads)), parsed.GetValue(format)));

    private static IEnumerable<BatchRow> PlanAll(PreparedPlanner planner, EstimateSource source, long? mostThreads)
    {
        var chunkSize = Math.Min(AntennasPerChunk / source.Antennas, RowsPerChunk) + 1;
        return InOrder.Map(source.Estimates, chunkSize, mostThreads, read => read().Match(
            Right: estimate => Plan(planner, estimate),
            Left: error => new BatchRow(Gain: null, Frame: default, error.Message)));
    }

    private static BatchRow Plan(PreparedPlanner planner, Complex[] estimate)
    {
        // The figures need no buffer for the steps.
        var frame = planner.PlanInto(estimate, steps: []);
        var reason = frame.StepCount > 0 ? null : ((PlanError)planner.Plan(estimate)).Message;
        return new(Channel.Gain(estimate), frame, reason);
    }

    private Either<PlanError, EstimateSource> Source(ParseResult parsed, Scenario scenario)
    {
        var path = parsed.GetValue(channels);
        var count = (int?)parsed.GetValue(rayleigh);
        var width = (int?)parsed.GetValue(antennas);
        if (path is not null && count is null)
        {
            return ChannelFile.Estimates(terminal.Files, path, width);
        }

        if (path is null && count is { } rows)
        {
            return EstimateSource.Rayleigh(rows, width ?? scenario.Settings.Channel.Count, parsed.GetValue(seed) ?? 1);
        }

        return Flags.OneOf("--channels", "--rayleigh", areBothGiven: path is not null);
    }

    private ExitCode Print(IEnumerable<BatchRow> rows, Format chosen)
    {
        var summary = new BatchSummary();
        new Rows(BatchRow.Columns, rows.Select(Counted)).Write(chosen, terminal.Out, "rows");
        terminal.Out.Flush();
        terminal.Say(summary.ToString());
        return terminal.Outcome;

        Field[] Counted(BatchRow row)
        {
            summary.Add(row);
            terminal.Outcome = summary.Unreadable > 0 ? ExitCode.BadInput : ExitCode.Done;
            terminal.ProgressBesideOutput(() => $"{summary.Rows} rows");
            return row.Fields(number: summary.Rows);
        }
    }
}
