using System.CommandLine;

namespace UavAm.Cli;

internal sealed class FitCommand(Terminal terminal)
{
    // The age at which the halves are compared, and the tail is drawn. Most steps end near it.
    private const double ShownAgeMs = 1;

    private readonly Argument<string> log = new("LOG")
    {
        Description = "A PX4 ULog, a table of a time and three velocities, or - for standard input",
    };

    private readonly Flag<double?> margin = Flags.Number("--margin", "Multiplies the drift (default 1.5)", 0.01, 100);
    private readonly Flag<string?> plot = Flags.Plot("speed against time, and the moves' tail,");
    private readonly LogFlags logFlags = new();

    private readonly Flag<Format> format = Flags.Choice(
        "--format", "A scenario, or its table", ("json", Format.Json), ("csv", Format.Csv), ("table", Format.Table));

    public Command Create() =>
        App.Command(
            "fit",
            "Make a scenario from a flight log: a common phase, with the drift that covers the log's moves.",
            "fit hover.ulg --from-s 296 --to-s 312 --plot hover.svg",
            [log, margin, plot, format, .. logFlags.Symbols])
        .Does(terminal, parsed => logFlags.Read(parsed, terminal, parsed.GetRequiredValue(log))
            .Bind(read => Fit(parsed, read.Log, read.Direction)));

    private Either<PlanError, ExitCode> Fit(ParseResult parsed, FlightLog flight, Vector3D? direction)
    {
        var factor = parsed.GetValue(margin) ?? DriftFit.UsualMargin;
        var chosen = parsed.GetResult(format) is null ? Format.Json : parsed.GetValue(format);
        return
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from table in DriftFit.Table(flight.Motion, factor, direction)
            from drawn in picture.Draw(() =>
                FitPlot.Of(flight, DriftFit.Tail(flight.Motion, ShownAgeMs, direction).Sure(), factor))
            select Print(table, chosen, Halves(flight.Motion, direction, factor));
    }

    private static string Halves(Motion motion, Vector3D? direction, double factor)
    {
        var middleS = motion.Stretches.SelectMany(stretch => stretch).ElementAt(motion.Count / 2).TimeS;
        if (DriftMm(motion.StartS, middleS) is not { } first || DriftMm(middleS, motion.EndS) is not { } second)
        {
            return "warning: the stretch is too short to fit its halves, so nothing shows that it is typical.";
        }

        var found = $"at {ShownAgeMs} ms the drift is {first:g4} mm before {middleS:0.0##} s and {second:g4} mm after";
        return Math.Max(first, second) > factor * Math.Min(first, second)
            ? $"warning: the halves differ by more than the margin of {factor}: {found}. "
                + "A flight may then be rougher than this log."
            : $"the halves agree within the margin of {factor}: {found}.";

        double? DriftMm(double fromS, double toS) => motion.Between(fromS, toS)
            .Bind(half => DriftFit.Tail(half, ShownAgeMs, direction))
            .Match(Right: tail => tail.DriftMm, Left: _ => default(double?));
    }

    private ExitCode Print(ValueList<DriftRow> table, Format chosen, string halves)
    {
        terminal.Complain([halves]);
        if (chosen != Format.Json)
        {
            var rows = table.Select(Field[] (row) => [row.AgeMs, row.DriftMm]);
            return new Rows([new("age_ms", "g6"), new("drift_mm", "g4")], rows).Write(chosen, terminal.Out, "rows");
        }

        using var json = new JsonOutput(terminal.Out);
        json.Member("ageing", "common-phase");
        json.Member("acf", "drift");
        json.List("drift_table", table, row => json.Values(row.AgeMs, row.DriftMm));
        return ExitCode.Done;
    }
}
