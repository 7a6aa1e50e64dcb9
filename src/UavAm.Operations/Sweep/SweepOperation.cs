namespace UavAm.Operations;

/// <summary>Plans a grid of scenarios. With no picture, the points are planned as they are written.</summary>
internal static class SweepOperation
{
    public static Either<PlanError, Result> Run(Request request, Context context)
    {
        var files = new DataFiles(context, request.Link.Reading);
        return
            from basis in request.Link.Draft(files)
            from axes in request.Vary.Select(text => SweepAxis.Parse(text, files)).Gather()
            from grid in SweepGrid.Of(basis, axes)
            from used in UseOf(request.Link, grid).Checked(context, files.UnusedOptions().Concat(request.Plot.Faults()))
            from result in ResultOf(grid, Points(grid, request.Threads, context), request.Plot)
            select result;
    }

    private static KeyUse UseOf(LinkRequest link, SweepGrid grid)
    {
        string[] varied = [.. grid.Axes.Select(axis => axis.ScenarioKeyName)];
        var bandwidth = new UnusedKeys(
            ["bandwidth_mhz"],
            point => point is { SnrDb: not null, SymbolRateMhz: not null } && varied.Contains("bandwidth_mhz"),
            "snr_db replaces the link budget, and symbol_rate_mhz gives the throughput");
        return new(link, grid.Basis, bandwidth) { Varied = varied, Points = grid.Corners };
    }

    private static IEnumerable<SweepPoint> Points(SweepGrid grid, int? threads, Context context) =>
        grid.Run(threads).Select((point, done) =>
        {
            context.Progress(() => $"{done} of {grid.Count} points");
            return point;
        });

    private static Either<PlanError, Result> ResultOf(SweepGrid grid, IEnumerable<SweepPoint> points, PlotChoice plot)
    {
        return !plot.IsWanted
            ? Listed(points)
            : from all in InvalidInput.Or(SweepPlot.Faults(grid, plot), points.ToList)
              from scaled in InvalidInput.Or(SweepLines.LogFaults(all, plot), () => all)
              select Listed(all) with { Picture = () => SweepPlot.Of(grid, all, plot) };

        Result Listed(IEnumerable<SweepPoint> some) =>
            new(new Rows(grid.Columns, some.Select(Field[] (point) => [.. point.Keys, .. point.Figures])));
    }

    public sealed record Request(string[] Vary, Format Format, PlotChoice Plot, int? Threads, LinkRequest Link)
    {
        private const string VaryHelp =
            "A key and its values: KEY=FROM:STEP:TO, KEY=FROM:xFACTOR:TO or KEY=A,B,C. Repeat it for a grid. "
            + "Write a set of rates as 2+4+6. The key antennas gives so many, each with |h| = 1";

        public static Request Of(Arguments given) => new(
            given.Texts(new("vary", "KEY=VALUES", VaryHelp) { IsRequired = true }),
            given.Formats(),
            PlotChoice.Of(given),
            given.Threads(),
            LinkRequest.Of(given));
    }
}
