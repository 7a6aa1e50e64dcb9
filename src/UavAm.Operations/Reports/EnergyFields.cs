namespace UavAm.Operations;

/// <summary>A frame's throughput and energy, as the last columns of a row.</summary>
internal static class EnergyFields
{
    public static readonly Column[] Columns = ["throughput_mbps", "drawn_w", "energy_nj_per_bit"];

    public static Field[] None => new Field[Columns.Length];

    public static Field[] Of(EnergyUse energy) => [energy.ThroughputMbps, energy.DrawnW, energy.EnergyNjPerBit];
}
