namespace UavAm.Cli;

internal sealed class BatchCommand(Terminal terminal)
{
    private readonly Flag<string?> channels =
        Flags.Text("--channels", "FILE", "The estimates, one to a row, or - for standard input");

    private readonly Flag<long?> rayleigh =
        Flags.Count("--rayleigh", "Draw this many estimates instead, each antenna CN(0, 1)", 1, int.MaxValue);

    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Flag<long?> threads = Flags.Threads();
    private readonly Flag<Format> format = Flags.Format();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "batch",
            "Plan a frame for each of many channel estimates.",
            "batch --rayleigh 10000 --seed 1 --format csv",
            [channels, rayleigh, seed, threads, format, .. scenarioFlags.Symbols])
        .Does(terminal, parsed =>
            Link(parsed).Bind(scenario =>
                (parsed.GetValue(channels), parsed.GetValue(rayleigh)) switch
                {
                    ({ } path, null) => FromFile(parsed, scenario, path),
                    (null, { } count) => FromChance(parsed, scenario, (int)count),
                    var (path, _) => Flags.OneOf("--channels", "--rayleigh", areBothGiven: path is not null),
                }));

    private static BatchRow Plan(PreparedPlanner planner, ValueList<Complex> estimate)
    {
        // The figures need no buffer for the steps.
        var frame = planner.PlanInto(estimate.Span, steps: []);
        var reason = frame.StepCount > 0 ? null : ((PlanError)planner.Plan(estimate.Span)).Message;
        return new(Channel.Gain(estimate.Span), frame, reason);
    }

    /// <summary>The flags for reading are for the batch. Of the scenario's own channel only the size counts.</summary>
    private Either<PlanError, Scenario> Link(ParseResult parsed)
    {
        var use = new Use(parsed) { HasChannelFile = parsed.GetValue(channels) is not null };
        return scenarioFlags.Draft(parsed, terminal, new DataFiles(terminal, new() { KeepScale = true }))
            .Bind(draft => draft.Validate())
            .Bind(link => Effects.Checked(use, link, terminal));
    }

    private Either<PlanError, ExitCode> FromFile(ParseResult parsed, Scenario scenario, string path)
    {
        var mostThreads = (int)(parsed.GetValue(threads) ?? Environment.ProcessorCount);
        var files = new DataFiles(terminal, scenarioFlags.Reading.Options(parsed) with { Threads = mostThreads });
        return files.Batch(path).Bind(batch =>
        {
            using (batch)
            {
                return PlanAll(parsed, scenario, batch.Antennas, batch.ReadAll()).Do(_ => files.Tell(batch.Report));
            }
        });
    }

    private Either<PlanError, ExitCode> FromChance(ParseResult parsed, Scenario scenario, int count)
    {
        var antennas = scenarioFlags.Reading.Options(parsed).Antennas ?? scenario.Settings.Channel.Count;
        return PlanAll(parsed, scenario, antennas, RayleighEstimates.Draw(count, antennas, parsed.GetValue(seed) ?? 1));
    }

    private Either<PlanError, ExitCode> PlanAll(
        ParseResult parsed, Scenario scenario, int antennas, IEnumerable<Either<PlanError, ValueList<Complex>>> all) =>
        PreparedPlanner.Prepare(scenario).Map(planner =>
        {
            var rows = InOrder.Map(all, InOrder.PieceOfEstimates(antennas), parsed.GetValue(threads), row => row.Match(
                Right: estimate => Plan(planner, estimate),
                Left: error => new BatchRow(Gain: null, Frame: default, error.Message)));
            return Print(rows, parsed.GetValue(format));
        });

    private ExitCode Print(IEnumerable<BatchRow> rows, Format chosen)
    {
        var summary = new BatchSummary();
        new Rows(BatchRow.Columns, rows.Select(Counted)).Write(chosen, terminal.Out);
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
