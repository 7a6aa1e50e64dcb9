namespace UavAm.Operations;

/// <summary>What stops and steers a Monte Carlo simulation.</summary>
/// <param name="Importance">Whether to use importance sampling, if that is said.</param>
/// <param name="Options">All but the number of symbols.</param>
internal sealed record RunRequest(bool? Importance, RunOptions Options)
{
    public const long MostSymbols = 1_000_000_000_000_000;

    /// <summary>As many symbols as there may be, if something else limits the run; otherwise none.</summary>
    public long? SymbolsUnderOtherLimit =>
        Options is { MaxErrors: null, Precision: null, MaxSeconds: null } ? null : MostSymbols;

    public static RunRequest Of(Arguments given)
    {
        const string Importance = "Use importance sampling, for very low error rates of the sub-optimum detector";
        const string Precision = "Stop once the 95 % interval is within this share of the estimate, such as 0.05";
        return new(given.Switch("importance", Importance), new()
        {
            MaxErrors = given.Count("errors", "Stop after this many bit errors", 1, MostSymbols),
            Precision = given.Number("precision", Precision, 1e-6, 1),
            MaxSeconds = given.Number("seconds", "Stop after this long", 1e-3, 1e9),
            Seed = given.Seed(),
            Threads = given.Threads(),
        });
    }

    /// <summary>An interruption ends only the simulation, so what there is by then is the result.</summary>
    public T Run<T>(Context context, long symbols, Func<RunOptions, T> run)
    {
        var options = Options with { MaxSymbols = symbols, Progress = context.ShowProgress is null ? null : Show };
        return context.Interruptibly(interrupt => run(options with { Cancellation = interrupt }));

        void Show(BerEstimate now) =>
            context.Progress(() => $"{now.Symbols:0.00e0} symbols, {now.BitErrors} errors: {EstimateFields.Text(now)}");
    }
}
