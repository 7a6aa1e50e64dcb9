namespace UavAm.Operations;

/// <summary>The bit error rate at one point: bounded, exact and simulated.</summary>
internal static class BerOperation
{
    // For a request that implies a simulation, and gives it no limit.
    private const long ImpliedSymbols = 1_000_000;

    public static Either<PlanError, Result> Run(Request request, Context context)
    {
        var files = new DataFiles(context, request.Reading);
        return
            from points in request.Shape.Points
            from estimate in request.Channel is { } name ? files.Estimate(name) : ValueList.Create([Complex.One])
            from used in InvalidInput.Or(files.UnusedOptions().Concat(request.Faults()), () => estimate)
            from point in OperatingPoint.Create(points, estimate, request.SnrDb, request.Correlation)
            from report in Simulated(new(request.Shape.Name, request.SnrDb, point), request, context)
            select new Result(report);
    }

    private static Either<PlanError, BerReport> Simulated(BerReport report, Request request, Context context)
    {
        if (!request.Simulates)
        {
            return report;
        }

        var symbols = request.Symbols ?? ImpliedSymbols;
        var estimate = request.Run.Run(context, symbols, options => request.Run.Importance is true
            ? Simulator.RunImportance(report.Point, options)
            : Simulator.Run(report.Point, request.Detector, options));
        return estimate.Map(simulated => report with { Simulated = simulated });
    }

    public sealed record Request(
        ConstellationOperation.Shape Shape,
        double SnrDb,
        Correlation Correlation,
        string? Channel,
        ChannelOptions Reading,
        long? MostSymbols,
        Detector Detector,
        RunRequest Run,
        Format Format)
    {
        public long? Symbols => MostSymbols ?? Run.SymbolsUnderOtherLimit;

        public bool Simulates => Symbols is not null || Run.Importance is true || Detector != Detector.SubOptimum;

        public static Request Of(Arguments given)
        {
            var shape = ConstellationOperation.Shape.Of(given);
            var perSymbolDb = given.Number("snr_db", "Es/N0 for each antenna", -400, 400);
            var perBitDb = given.Number("ebn0_db", "Eb/N0 for each antenna, in place of `snr_db`", -380, 380);
            given.OneOf("snr_db", "ebn0_db");
            return new(
                shape,
                perSymbolDb ?? perBitDb.GetValueOrDefault() + Decibels.FromRatio(shape.Bits),
                Correlation.FromValue(given.Number("correlation", "C, from 0 to 1 (default 1)", 0, 1) ?? 1),
                given.Text("channel", "VALUE", "case1, case2 or a file (default: one antenna, h = 1)"),
                LinkRequest.ReadingOf(given),
                given.Count("simulate", "Simulate at most this many symbols, such as 1e8", 1, RunRequest.MostSymbols),
                given.Choice(
                    "detector",
                    "The simulated detector",
                    ("sub-optimum", Detector.SubOptimum),
                    ("ml", Detector.MaximumLikelihood),
                    ("ml-printed", Detector.MaximumLikelihoodAsPrinted)),
                RunRequest.Of(given),
                given.Formats());
        }

        public IEnumerable<FieldError> Faults() => Run.Importance is true && Detector != Detector.SubOptimum
            ? [new("`detector`", "not sub-optimum", "sub-optimum when `importance` is given")]
            : KeyUse.Unused("seed", Run.Options.Seed != 1 && !Simulates, "it needs `simulate`");
    }
}
