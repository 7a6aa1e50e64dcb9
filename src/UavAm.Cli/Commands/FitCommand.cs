namespace UavAm.Cli;

internal sealed class FitCommand(Terminal terminal)
{
    private readonly Argument<string> log = new("LOG")
    {
        Description = "A PX4 ULog, an ArduPilot log, a table of a time and three velocities, or - for standard input",
    };

    private readonly Flag<double?> margin = Flags.Number(
        "--margin", "Multiplies the drift (default 1.5, or the ratio of the two halves' drifts if more)", 0.01, 100);

    private readonly Flag<string?> plot = Flags.Plot("speed against time, and the moves' tail,");
    private readonly LogFlags logFlags = new();

    private readonly Flag<Format> format = Flags.Choice(
        "--format", "A scenario, or its table", ("json", Format.Json), ("csv", Format.Csv), ("table", Format.Table));

    public Command Create() =>
        App.Command(
            "fit",
            "Make a scenario from a flight log: the drift that covers the log's moves, in every direction.",
            "fit hover.ulg --from-s 296 --to-s 312 --plot hover.svg",
            [log, margin, plot, format, .. logFlags.StretchSymbols])
        .Does(terminal, parsed => logFlags.Read(parsed, terminal, parsed.GetRequiredValue(log))
            .Bind(read => Fit(parsed, read.Log)));

    private Either<PlanError, ExitCode> Fit(ParseResult parsed, FlightLog flight)
    {
        var motion = flight.Motion;
        if (!logFlags.PicksStretch(parsed))
        {
            terminal.Complain(Listed(Hover.In(motion).Sure()));
        }

        var chosen = parsed.GetResult(format) is null ? Format.Json : parsed.GetValue(format);
        return
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from factor in Margin(parsed, motion)
            from table in DriftFit.Table(motion, factor, terminal.Abandoned)
            from drawn in picture.Draw(() =>
                FitPlot.Of(flight, DriftFit.Tail(motion, LogHalves.AgeMs).Sure(), factor))
            select Print(table, chosen);
    }

    private static IEnumerable<string> Listed(ValueList<Hover> hovers)
    {
        var title = "a whole log may mix hovering with travel. Its longest hovers, gusts included, and their drift at "
            + $"{LogHalves.AgeMs} ms:";
        var lines = hovers.Select(each => $"  --from-s {each.FromS} --to-s {each.ToS}    {each.DriftMm:g3} mm");
        return hovers.Count > 0 ? lines.Prepend(title) : [];
    }

    private Either<PlanError, double> Margin(ParseResult parsed, Motion motion)
    {
        if (parsed.GetValue(margin) is { } given)
        {
            return given;
        }

        return LogHalves.Of(motion).Do(halves => terminal.Complain([Told(halves)])).Map(each => each.Margin);

        static string Told(LogHalves halves) =>
            $"the margin is {halves.Margin:g4}: at {LogHalves.AgeMs} ms the drift is {halves.FirstMm:g4} mm "
            + $"before {halves.MiddleS:0.0##} s and {halves.SecondMm:g4} mm after.";
    }

    private ExitCode Print(ValueList<DriftRow> table, Format chosen)
    {
        if (chosen != Format.Json)
        {
            var rows = table.Select(Field[] (row) => [row.AgeMs, row.DriftMm]);
            return new Rows([new("age_ms", "g6"), new("drift_mm", "g4")], rows).Write(chosen, terminal.Out);
        }

        JsonOutput.Write(terminal.Out, json =>
        {
            json.Member("acf", "drift");
            json.List("drift_table", table, row => json.Values(row.AgeMs, row.DriftMm));
        });
        return ExitCode.Done;
    }
}
