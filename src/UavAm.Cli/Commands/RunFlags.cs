namespace UavAm.Cli;

/// <summary>The flags that stop and steer a simulation.</summary>
internal sealed class RunFlags
{
    public const long MostSymbols = 1_000_000_000_000_000;

    private readonly Flag<bool> importance =
        Flags.Switch("--importance", "Use importance sampling, for very low error rates of the sub-optimum detector");

    private readonly Flag<long?> errors = Flags.Count("--errors", "Stop after this many bit errors", 1, MostSymbols);

    private readonly Flag<double?> precision = Flags.Number(
        "--precision", "Stop once the 95 % interval is within this share of the estimate, such as 0.05", 1e-6, 1);

    private readonly Flag<double?> seconds = Flags.Number("--seconds", "Stop after this long", 1e-3, 1e9);
    private readonly Flag<long?> seed = Flags.Seed();
    private readonly Flag<long?> threads = Flags.Threads();

    public IEnumerable<Symbol> Symbols => [importance, errors, precision, seconds, seed, threads];

    /// <summary>Null if the flag is not given.</summary>
    public bool? Importance(ParseResult parsed) =>
        parsed.GetResult(importance) is { Implicit: false } ? parsed.GetValue(importance) : null;

    /// <summary>As many symbols as there may be, if another flag limits the run; otherwise none.</summary>
    public long? SymbolsUnderOtherLimit(ParseResult parsed)
    {
        var limit = parsed.GetValue(errors) ?? parsed.GetValue(precision) ?? parsed.GetValue(seconds);
        return limit is null ? null : MostSymbols;
    }

    /// <summary>Runs with progress on a terminal. Ctrl-C ends only the run, so what there is gets printed.</summary>
    public T Run<T>(ParseResult parsed, Terminal terminal, long symbols, Func<RunOptions, T> run)
    {
        var options = new RunOptions
        {
            MaxSymbols = symbols,
            MaxErrors = parsed.GetValue(errors),
            Precision = parsed.GetValue(precision),
            MaxSeconds = parsed.GetValue(seconds),
            Seed = parsed.GetValue(seed) ?? 1,
            Threads = (int?)parsed.GetValue(threads),
            Progress = terminal.ShowsProgress ? Show : null,
        };
        var result = terminal.Interruptibly(interrupt => run(options with { Cancellation = interrupt }));
        terminal.ClearProgress();
        return result;

        void Show(BerEstimate now) => terminal.Progress(
            () => $"{now.Symbols:0.00e0} symbols, {now.BitErrors} bit errors: {EstimateFields.Text(now)}");
    }
}
