namespace UavAm.Functional;

/// <summary>What a <see cref="LinkAdapter"/> grants for one slot.</summary>
public readonly record struct Decision
{
    private readonly LinkAdapter next;

    internal Decision(in LinkAdapter adapter, long slot, int? resourceBlocks)
    {
        next = adapter;
        Pick = next.DecideInPlace(slot, resourceBlocks);
    }

    /// <summary>The slot.</summary>
    public long Slot => Pick.Forecast.Slot;

    /// <summary>The MCS index.</summary>
    public int Mcs => Pick.Mcs;

    /// <summary>The data bits in the transport block.</summary>
    public int Tbs => Pick.Tbs;

    /// <summary>
    /// The forecast chance that this block is lost. The limit is on its mean over the blocks in range.
    /// </summary>
    public double Bler => Pick.Bler;

    /// <summary>False where even the sturdiest MCS would break the limit. The decision then has that MCS.</summary>
    public bool IsInRange => Pick.Forecast.IsInRange;

    /// <summary>The least power that the MCS needs; null unless the last report stated its own.</summary>
    public double? PowerDbm => Pick.PowerDbm;

    /// <summary>Whether a new channel estimate is worth its slots. It stays true until one is reported.</summary>
    public bool IsEstimateDue => Pick.IsEstimateDue;

    /// <summary>The adapter to go on with.</summary>
    public LinkAdapter Next => next;

    internal Pick Pick { get; }
}

/// <summary>A decision without its adapter.</summary>
internal readonly record struct Pick(
    int Mcs, int Tbs, double Bler, double? PowerDbm, bool IsEstimateDue, Forecast Forecast);
