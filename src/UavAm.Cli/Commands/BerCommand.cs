namespace UavAm.Cli;

internal sealed class BerCommand(Terminal terminal)
{
    // For a flag that implies a simulation, and gives it no limit.
    private const long ImpliedSymbols = 1_000_000;

    private readonly ConstellationFlags which = new();
    private readonly Flag<double?> snr = Flags.Number("--snr-db", "Es/N0 for each antenna", -400, 400);

    private readonly Flag<double?> ebn0 =
        Flags.Number("--ebn0-db", "Eb/N0 for each antenna, in place of --snr-db", -380, 380);

    private readonly Flag<double?> correlation = Flags.Number("--correlation", "C, from 0 to 1 (default 1)", 0, 1);

    private readonly Flag<string?> channel =
        Flags.Text("--channel", "VALUE", "case1, case2 or a file (default: one antenna, h = 1)");

    private readonly ChannelFlags reading = new();

    private readonly Flag<long?> simulate =
        Flags.Count("--simulate", "Simulate at most this many symbols, such as 1e8", 1, RunFlags.MostSymbols);

    private readonly Flag<Detector> detector = Flags.Choice(
        "--detector",
        "The simulated detector",
        ("sub-optimum", Detector.SubOptimum),
        ("ml", Detector.MaximumLikelihood),
        ("ml-printed", Detector.MaximumLikelihoodAsPrinted));

    private readonly RunFlags run = new();
    private readonly Flag<Format> format = Flags.Format();

    public Command Create() =>
        App.Command(
            "ber",
            "The bit error rate at one point: bounded, exact and simulated.",
            "ber --modulation qam --bits 6 --snr-db 20 --simulate 1e8",
            [
                .. which.Symbols, snr, ebn0, correlation, channel, .. reading.Symbols,
                simulate, detector, .. run.Symbols, format,
            ])
        .Does(terminal, parsed =>
            from constellation in which.Constellation(parsed)
            from snrDb in SnrDb(parsed, constellation.Bits)
            from point in Point(parsed, constellation, snrDb)
            from report in Simulate(parsed, new BerReport(which.Name(parsed), snrDb, point))
            select report.Write(parsed.GetValue(format), terminal.Out));

    private Either<PlanError, double> SnrDb(ParseResult parsed, int bits) =>
        (parsed.GetValue(snr), parsed.GetValue(ebn0)) switch
        {
            ({ } perSymbol, null) => perSymbol,
            (null, { } perBit) => perBit + Decibels.FromRatio(bits),
            var (given, _) => Flags.OneOf("--snr-db", "--ebn0-db", areBothGiven: given is not null),
        };

    private Either<PlanError, OperatingPoint> Point(ParseResult parsed, Constellation constellation, double snrDb)
    {
        var files = reading.Files(parsed, terminal);
        var estimate = parsed.GetValue(channel) is { } name ? files.Estimate(name) : ValueList.Create([Complex.One]);
        var use = new Use(parsed) { HasChannelFile = files.HasReadChannel, DrawsRandomNumbers = Simulates(parsed) };
        var given = Correlation.FromValue(parsed.GetValue(correlation) ?? 1);
        return estimate.Bind(h => Effects.Checked(use, h))
            .Bind(h => OperatingPoint.Create(constellation, h, snrDb, given));
    }

    private long? Symbols(ParseResult parsed) => parsed.GetValue(simulate) ?? run.SymbolsUnderOtherLimit(parsed);

    private bool Simulates(ParseResult parsed) =>
        Symbols(parsed) is not null
        || run.Importance(parsed) is true
        || parsed.GetValue(detector) != Detector.SubOptimum;

    /// <summary>The report with a simulation, if any flag asks for one.</summary>
    private Either<PlanError, BerReport> Simulate(ParseResult parsed, BerReport report)
    {
        var chosen = parsed.GetValue(detector);
        var importance = run.Importance(parsed) ?? false;
        if (importance && chosen != Detector.SubOptimum)
        {
            return InvalidInput.Of(new("--detector", "not sub-optimum", "sub-optimum when --importance is given"));
        }

        if (!Simulates(parsed))
        {
            return report;
        }

        var estimate = run.Run(parsed, terminal, Symbols(parsed) ?? ImpliedSymbols, options => importance
            ? Simulator.RunImportance(report.Point, options)
            : Simulator.Run(report.Point, chosen, options));
        return estimate.Map(simulated => report with { Simulated = simulated });
    }
}
