namespace UavAm.Model;

/// <summary>The resource elements of one slot that carry a block.</summary>
/// <param name="ResourceBlocks">Its width, in blocks of 12 subcarriers.</param>
/// <param name="DataSymbols">Its OFDM symbols.</param>
/// <param name="PilotsPerBlock">The elements of each resource block that bursts of pilots take.</param>
internal readonly record struct Allocation(int ResourceBlocks, int DataSymbols, double PilotsPerBlock)
{
    public const int Subcarriers = 12;

    /// <summary>The slot that stands in where a link has none.</summary>
    public const double UsualSlotUs = 125;

    // TS 38.214 counts no more elements of a resource block towards a block's size.
    private const int MostCounted = 156;

    /// <summary>n, the QAM symbols that are sent.</summary>
    public int Elements => (int)Math.Round(ResourceBlocks * (Subcarriers * DataSymbols - PilotsPerBlock));

    /// <summary>N_RE of TS 38.214, 5.1.3.2.</summary>
    public int CountedElements => Math.Min(Elements, MostCounted * ResourceBlocks);

    /// <summary>Whether a slot is one transport block, which takes from 1 to 275 resource blocks.</summary>
    public static bool IsWholeSlot(ScenarioSettings link) =>
        link.HasBlockSizes && Filled(link) is >= 1 and < 276;

    /// <summary>As the link gives it, or else as many resource blocks as a slot's symbols fill.</summary>
    public static Allocation Of(ScenarioSettings link)
    {
        var blocks = link.ResourceBlocks ?? (int)Math.Clamp(Filled(link), 1, Limits.ResourceBlocks);
        var pilots = link.Ageing == Ageing.PilotTracked ? (double)link.BurstsPerSlot * link.PilotSymbols : 0;
        return new(blocks, link.DataSymbols, PilotsPerBlock: pilots / Filled(link));
    }

    /// <summary>A slot's symbols in resource blocks, and a little for rounding.</summary>
    private static double Filled(ScenarioSettings link)
    {
        var inSlot = (link.SymbolRateMhz ?? link.BandwidthMhz) * (link.SlotUs ?? UsualSlotUs);
        return inSlot / (Subcarriers * link.DataSymbols) + 1e-9;
    }
}
