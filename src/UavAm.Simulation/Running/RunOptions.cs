namespace UavAm.Simulation;

/// <summary>When a run stops, and how it runs. It stops at the first limit that it meets.</summary>
public sealed record RunOptions
{
    /// <summary>The most symbols, from 1 to 1e15.</summary>
    public long MaxSymbols { get; init; } = 1_000_000;

    /// <summary>Stop once this many bit errors are counted.</summary>
    public long? MaxErrors { get; init; }

    /// <summary>Stop once the interval lies within this share of the estimate, such as 0.05.</summary>
    public double? Precision { get; init; }

    /// <summary>Stop after about this long. The counts then depend on the machine.</summary>
    public double? MaxSeconds { get; init; }

    /// <summary>The seed of all random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads, from 1 to 1,024; all cores if null.</summary>
    public int? Threads { get; init; }

    /// <summary>Ends the run early, with what it has so far.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Called on the caller's thread, many times a second, with the estimate so far.</summary>
    public Action<BerEstimate>? Progress { get; init; }

    internal static Either<PlanError, RunOptions> Valid(RunOptions options) =>
        options is null ? InvalidInput.Missing(nameof(options)) : InvalidInput.Or(options.Faults(), () => options);

    private IEnumerable<FieldError> Faults() =>
    [
        .. FieldError.Outside(nameof(MaxSymbols), MaxSymbols, 1, 1e15),
        .. FieldError.Outside(nameof(MaxErrors), MaxErrors ?? 1, 1, 1e15),
        .. FieldError.Outside(nameof(Precision), Precision ?? 1, 1e-6, 1),
        .. FieldError.Outside(nameof(MaxSeconds), MaxSeconds ?? 1, 1e-3, 1e9),
        .. FieldError.Outside(nameof(Threads), Threads ?? 1, 1, 1024),
    ];
}
