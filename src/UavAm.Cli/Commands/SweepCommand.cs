namespace UavAm.Cli;

internal sealed class SweepCommand(Terminal terminal)
{
    private const string VaryHelp =
        "A key and its values: KEY=FROM:STEP:TO, KEY=FROM:xFACTOR:TO or KEY=A,B,C. Repeat it for a grid. "
        + "Write a set of rates as 2+4+6";

    private readonly Flag<string[]> vary = new Flag<string[]>("--vary", "KEY=VALUES", VaryHelp).Required();
    private readonly Flag<Format> format = Flags.Format();
    private readonly Flag<string?> plot = Flags.Plot("lines, or a heat map if a second key has many values,");
    private readonly PlotChoice.Options plotted = new();
    private readonly Flag<long?> threads = Flags.Threads();
    private readonly ScenarioFlags scenarioFlags = new();

    public Command Create() =>
        App.Command(
            "sweep",
            "Plan a grid of scenarios.",
            "sweep --vary snr_db=0:2:40 --vary modulation=psk,qam --plot rates.svg",
            [vary, format, plot, .. plotted.Symbols, threads, .. scenarioFlags.Symbols])
        .Does(terminal, parsed =>
            from grid in Grid(parsed, scenarioFlags.Reading.Files(parsed, terminal))
            from picture in PlotFile.At(terminal.Files, parsed.GetValue(plot))
            from points in plotted.Read(parsed)
                .Bind(choice => Drawn(picture, choice, grid, Points(grid, parsed.GetValue(threads))))
            select Print(grid, points, parsed.GetValue(format)));

    /// <summary>A plot needs all the points at once. Without one they stream.</summary>
    private static Either<PlanError, IEnumerable<SweepPoint>> Drawn(
        PlotFile picture, PlotChoice choice, SweepGrid grid, IEnumerable<SweepPoint> points)
    {
        if (!picture.IsWanted)
        {
            return Either<PlanError, IEnumerable<SweepPoint>>.Right(points);
        }

        return
            from all in InvalidInput.Or(SweepPlot.Faults(grid, choice), points.ToList)
            from scaled in InvalidInput.Or(SweepLines.LogFaults(all, choice), () => all)
            from drawn in picture.Draw(() => SweepPlot.Of(grid, all, choice))
            select all.AsEnumerable();
    }

    private Either<PlanError, SweepGrid> Grid(ParseResult parsed, DataFiles files)
    {
        var grid =
            from basis in scenarioFlags.Draft(parsed, terminal, files)
            from axes in parsed.GetRequiredValue(vary).Select(text => SweepAxis.Parse(text, files)).Gather()
            from all in SweepGrid.Of(basis, axes)
            select all;
        return grid.Bind(all => Effects.Checked(UseOf(all), all.Corners, terminal, all));

        Use UseOf(SweepGrid all) => new(parsed)
        {
            Link = all.Basis,
            Varied = [.. all.Axes.Select(axis => axis.Key)],
            HasChannelFile = files.HasReadChannel,
        };
    }

    private IEnumerable<SweepPoint> Points(SweepGrid grid, long? mostThreads)
    {
        foreach (var (done, point) in grid.Run(mostThreads).Index())
        {
            terminal.ProgressBesideOutput(() => $"{done} of {grid.Count} points");
            yield return point;
        }
    }

    private ExitCode Print(SweepGrid grid, IEnumerable<SweepPoint> points, Format chosen)
    {
        var rows = points.Select(Field[] (point) => [.. point.Keys, .. point.Figures]);
        new Rows(grid.Columns, rows).Write(chosen, terminal.Out);
        terminal.ClearProgress();
        return ExitCode.Done;
    }
}
