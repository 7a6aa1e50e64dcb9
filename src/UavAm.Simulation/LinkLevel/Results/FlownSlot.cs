namespace UavAm.Simulation;

/// <summary>One uplink slot of a flight.</summary>
public readonly record struct FlownSlot
{
    /// <summary>Its number.</summary>
    public long Slot { get; init; }

    /// <summary>When it starts, on the flight's own clock.</summary>
    public double TimeS { get; init; }

    /// <summary>Its block's MCS; null if it is empty, or a sounding.</summary>
    public int? Mcs { get; init; }

    /// <summary>The data bits in that block.</summary>
    public double Tbs { get; init; }

    /// <summary>Which transmission of that block it is, from 1; 0 if there is none.</summary>
    public int Round { get; init; }

    /// <summary>The block's power.</summary>
    public double? PowerDbm { get; init; }

    /// <summary>The SINR that the block met.</summary>
    public double? SinrDb { get; init; }

    /// <summary>The rule's forecast of losing a new block, if it makes one.</summary>
    public double? Bler { get; init; }

    /// <summary>The true chance that the block is still lost after this transmission.</summary>
    public double Chance { get; init; }

    /// <summary>Whether it is decoded.</summary>
    public bool IsDecoded { get; init; }

    /// <summary>Whether a new estimate starts in it.</summary>
    public bool StartsFrame { get; init; }

    /// <summary>‖ĥ‖² of an estimate that ends in it.</summary>
    public double? ChannelGain { get; init; }

    /// <summary>What it adds to the totals, with the slots up to the next uplink slot.</summary>
    public Delivery Result { get; init; }
}
