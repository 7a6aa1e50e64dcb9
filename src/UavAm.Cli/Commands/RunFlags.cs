using System.CommandLine;
using UavAm.Simulation;

namespace UavAm.Cli;

/// <summary>The flags that stop and steer a simulation.</summary>
internal sealed class RunFlags
{
    public const long MostSymbols = 1_000_000_000_000_000;

    private readonly System.CommandLine.Option<long?> errors = Flags.Count("--errors", "Stop after this many bit errors", 1, MostSymbols);
    private readonly System.CommandLine.Option<double?> precision = Flags.Number("--precision", "Stop once the 95 % interval is within this share of the estimate, such as 0.05", 1e-6, 1);
    private readonly System.CommandLine.Option<double?> seconds = Flags.Number("--seconds", "Stop after this long", 1e-3, 1e9);
    private readonly System.CommandLine.Option<long?> seed = Flags.Seed();
    private readonly System.CommandLine.Option<long?> threads = Flags.Threads();
    private readonly System.CommandLine.Option<bool> importance = new("--importance") { Description = "Use importance sampling, for very low error rates of the sub-optimum detector" };

    public IEnumerable<Symbol> Symbols => [importance, errors, precision, seconds, seed, threads];

    public bool Importance(ParseResult parsed) => parsed.GetValue(importance);

    public bool HasLimit(ParseResult parsed) => (parsed.GetValue(errors) ?? parsed.GetValue(precision) ?? parsed.GetValue(seconds)) is not null;

    /// <summary>Runs with progress on a terminal. Ctrl-C ends the run, and not the program, so that what there is gets printed.</summary>
    public T Run<T>(ParseResult parsed, Terminal terminal, long symbols, Func<RunOptions, T> run)
    {
        var result = terminal.Interruptibly(interrupt => run(new()
        {
            MaxSymbols = symbols,
            MaxErrors = parsed.GetValue(errors),
            Precision = parsed.GetValue(precision),
            MaxSeconds = parsed.GetValue(seconds),
            Seed = parsed.GetValue(seed) ?? 1,
            Threads = (int?)parsed.GetValue(threads),
            Cancellation = interrupt,
            Progress = terminal.ShowsProgress ? now => terminal.Progress(() => $"{now.Symbols:0.00e0} symbols, {now.BitErrors} bit errors: {EstimateFields.Text(now)}") : null,
        }));
        terminal.ClearProgress();
        return result;
    }
}
