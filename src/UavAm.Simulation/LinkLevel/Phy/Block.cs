namespace UavAm.Simulation;

/// <summary>A transport block on its way.</summary>
internal sealed class Block(BlockFormat format, long firstSlot, double powerDbm, double luck)
{
    public const long Never = long.MaxValue;

    public BlockFormat Format => format;

    public long FirstSlot => firstSlot;

    public double PowerDbm => powerDbm;

    /// <summary>Uniform from 0 to 1. The block is lost for as long as its chance of that is higher.</summary>
    public double Luck => luck;

    /// <summary>Its transmissions so far.</summary>
    public int Round { get; set; }

    /// <summary>The one SINR that stands for them all.</summary>
    public double CombinedDb { get; set; }

    /// <summary>The boundary at which it was decoded, or <see cref="Never"/>; null while HARQ has it.</summary>
    public long? EndSlot { get; set; }

    public bool IsDecoded => EndSlot < Never;
}
