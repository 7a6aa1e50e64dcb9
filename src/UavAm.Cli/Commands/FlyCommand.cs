namespace UavAm.Cli;

internal sealed class FlyCommand(Terminal terminal)
{
    private readonly Flag<string?> log = LogFlags.File();

    private readonly Flag<double?> ricianK = Flags.Number(
        "--rician-k-db", "The power of the line of sight over that of the scattered rays (default 10)", -200, 200);

    private readonly Flag<double?> modemLoss = Flags.Number(
        "--modem-loss-db", "How much more SINR the modem needs than its table of modes says (default 0)", -20, 20);

    private readonly Flag<bool> eachFrame = Flags.Switch("--each-frame", "In JSON, also list the frames, as CSV does");
    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Flag<long?> threads = Flags.Threads();
    private readonly Flag<Format> format = Flags.Format();
    private readonly Flag<string?> plot = Flags.Plot("the speed, and each rule's rate, losses and offset,");
    private readonly RuleFlags ruleFlags = new();
    private readonly LogFlags logFlags = new();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "fly",
            "Send frames back to back through a flight log, and say what each rule delivers.",
            "fly nr-drone.json --log hover.ulg --rule plan,standard --plot flight.svg",
            [
                log, .. ruleFlags.Symbols, ricianK, modemLoss, seed, threads, format, eachFrame, plot,
                .. logFlags.Symbols, .. scenarioFlags.Symbols,
            ])
        .Does(terminal, parsed => ruleFlags.Names(parsed).Bind(names =>
            scenarioFlags.Link(new(parsed) { Rules = names }, terminal).Bind(scenario =>
                ruleFlags.Rules(parsed, names, scenario).Bind(rules =>
                    logFlags.Read(parsed, terminal, parsed.GetRequiredValue(log)!).Bind(read =>
                        Fly(parsed, scenario, rules, read.Log, read.Direction))))));

    private Either<PlanError, ExitCode> Fly(
        ParseResult parsed, Scenario scenario, List<Rule> rules, FlightLog read, Vector3D? direction)
    {
        var usual = new FlightOptions();
        var options = new FlightOptions
        {
            Direction = direction,
            RicianKDb = parsed.GetValue(ricianK) ?? usual.RicianKDb,
            ModemLossDb = parsed.GetValue(modemLoss) ?? usual.ModemLossDb,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
        };
        var listsFrames = parsed.GetValue(format) == Format.Csv || parsed.GetValue(eachFrame);
        Action<Func<string>> progress = listsFrames ? terminal.ProgressBesideOutput : terminal.Progress;
        return
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from flight in WholeFlight.Of(scenario, read.Motion, options)
            from firsts in rules.Select(rule => flight.Frames(rule).First()).Gather() // errors come before any row
            let report = new FlyReport(flight, read.Motion, rules, progress) { ListsFrames = listsFrames }
            from code in Print(parsed, scenario, report, picture)
            select code;
    }

    /// <summary>Frames are printed as they are flown, rule after rule. For totals alone, all fly at once.</summary>
    private Either<PlanError, ExitCode> Print(ParseResult parsed, Scenario scenario, FlyReport report, PlotFile picture)
    {
        var chosen = parsed.GetValue(format);
        var mostThreads = (int?)parsed.GetValue(threads) ?? Environment.ProcessorCount;
        if (!report.ListsFrames)
        {
            report.FlyAll(mostThreads);
            return Finish(report).Map(_ => report.Write(chosen, terminal.Out));
        }

        try
        {
            report.Write(chosen, terminal.Out);
            return Finish(report);
        }
        catch (IOException error) when (error.HResult == DescriptorStream.BrokenPipe && picture.IsWanted)
        {
            // Nobody reads the rows any more, but the picture is still of the whole flight.
            var whole = new FlyReport(report.Flight, report.Motion, report.Rules, report.Progress);
            whole.FlyAll(mostThreads);
            return Finish(whole);
        }

        Either<PlanError, ExitCode> Finish(FlyReport flown)
        {
            terminal.ClearProgress();
            return SentAnything(scenario, flown.Traces).Bind(_ => picture.Draw(() => FlyPlot.Of(flown)));
        }
    }

    /// <summary>If no rule sent a block, why the flight's best estimate has no plan; or else a warning.</summary>
    private Either<PlanError, ExitCode> SentAnything(Scenario scenario, List<FlightTrace> traces)
    {
        var silent = traces.FindAll(trace => trace.Total.Blocks == 0);
        if (silent.Count == 0)
        {
            return ExitCode.Done;
        }

        var best = scenario.Settings with { Channel = [Math.Sqrt(silent.Max(trace => trace.BestGain))] };
        var cause = Scenario.Create(best).Bind(Planner.Plan).LeftAsEnumerable()
            .FirstOrDefault(new NothingToSend("channel", "no estimate of the flight has a plan"));
        var names = string.Join(" and ", silent.Select(trace => trace.Rule.Name));
        var unsent = new NothingSent($"{names} sent nothing, not even from the flight's best estimate. {cause}");
        if (silent.Count == traces.Count)
        {
            return unsent;
        }

        terminal.Complain([$"warning: {unsent}"]);
        return ExitCode.Done;
    }

    private sealed record NothingSent(string Cause) : NoPlan
    {
        public override string Message => Cause;
    }
}
