namespace UavAm.IO;

/// <summary>What a file of channel estimates does not say about itself.</summary>
public sealed record ChannelOptions
{
    /// <summary>Antennas in an estimate. It picks the last axis of that length, or cuts a vector.</summary>
    public int? Antennas { get; init; }

    /// <summary>Whether to scale the file, as a whole, to a mean |h|² of 1.</summary>
    public bool Normalise { get; init; }

    /// <summary>Whether to take the values as they are, even if their scale or their signs are unlikely.</summary>
    public bool KeepScale { get; init; }

    /// <summary>The most threads that parse a batch.</summary>
    public int Threads { get; init; } = 1;

    internal IEnumerable<FieldError> Faults()
    {
        FieldError[] clash = KeepScale && Normalise
            ? [new("`keep_scale`", "given with `normalise`", "left out, or else `normalise` must be")]
            : [];
        return
        [
            .. FieldError.Outside("antennas", Antennas ?? 1, 1, Limits.Antennas),
            .. FieldError.Outside("threads", Threads, 1, int.MaxValue),
            .. clash,
        ];
    }
}
