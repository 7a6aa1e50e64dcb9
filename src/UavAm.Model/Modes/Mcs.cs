namespace UavAm.Model;

/// <summary>An MCS on one allocation, with its block's size and its error curve.</summary>
/// <param name="Mode">Its number, the MCS index.</param>
/// <param name="Bits">The modulation order.</param>
/// <param name="CodeRate">The code rate that its table states.</param>
/// <param name="Tbs">The data bits in its transport block.</param>
/// <param name="MinSinrDb">The SINR at which a tenth of its blocks are lost; null if it is never sent.</param>
/// <param name="SlopeDb">The width of its error curve.</param>
public readonly record struct Mcs(int Mode, int Bits, double CodeRate, int Tbs, double? MinSinrDb, double SlopeDb)
{
    /// <summary>Every MCS of a link's table, on its own resource blocks unless others are given.</summary>
    public static Either<PlanError, ValueList<Mcs>> TableOf(Scenario scenario, int? resourceBlocks = null)
    {
        if (scenario is not { IsCoded: true, Settings: var link })
        {
            return InvalidInput.Missing("modes");
        }

        var own = Allocation.Of(link);
        var allocation = own with { ResourceBlocks = resourceBlocks ?? own.ResourceBlocks };
        var faults = FieldError.Outside("resource_blocks", allocation.ResourceBlocks, 1, Limits.ResourceBlocks);
        return InvalidInput.Or(faults, () => ValueList.Create<Mcs>(TableOf(link, allocation)));
    }

    internal static Mcs[] TableOf(ScenarioSettings link, Allocation allocation)
    {
        var rows = link.NrTable is { } table ? NrModes.Stated(table, link.CodingGapDb) : link.Modes;
        var decoder = link.HasBlockCurves ? LdpcDecoder.ByIterations[link.DecoderIterations] : null;
        var modes = new Mcs[rows.Count];
        for (var place = 0; place < modes.Length; place++)
        {
            var row = rows[place];
            var block = TransportBlock.Of(row.Bits, row.CodeRate, allocation);
            var mode = new Mcs(row.Mode ?? place, row.Bits, row.CodeRate, block.Size, row.MinSinrDb, link.SlopeOf(row));
            modes[place] = decoder is null ? mode : mode.DecodedBy(decoder, block, link.BlerSlopeDb);
        }

        return modes;
    }

    private Mcs DecodedBy(LdpcDecoder decoder, TransportBlock block, double? givenSlopeDb)
    {
        if (block.TrueCodeRate > LdpcDecoder.MostCodeRate)
        {
            return this with { MinSinrDb = null };
        }

        var (minSinrDb, slopeDb) = decoder.CurveOf(block);
        return this with { MinSinrDb = minSinrDb, SlopeDb = givenSlopeDb ?? slopeDb };
    }
}
