namespace UavAm.Simulation;

/// <summary>The memory of a batch of frames' phases.</summary>
internal readonly ref struct LaneFrames<TF>
{
    /// <summary>The phase in radians.</summary>
    public required Span<TF> Phase { get; init; }

    /// <summary>The process's Gaussian factor, as N(0, ½).</summary>
    public required Span<TF> Envelope { get; init; }

    /// <summary>The vibration's starting angle φ, as e^(jφ).</summary>
    public required LanePoints<TF> Start { get; init; }

    /// <summary>Room for fresh random numbers.</summary>
    public required Span<TF> Fresh { get; init; }
}
