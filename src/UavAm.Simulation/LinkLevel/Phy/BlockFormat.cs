namespace UavAm.Simulation;

/// <summary>
/// An MCS as the modem has it: with its loss, and with no margin. With incremental redundancy, a block that has been
/// sent k times is one code of k times the length, at the SINR that carries their mean information.
/// </summary>
internal sealed class BlockFormat
{
    // A real decoder gains a little less from each doubling of the length than the law of its curves says.
    private const double PerDoublingDb = 0.3;

    private static readonly double FromHalfToTenth = Special.InverseQ(0.1);

    // It stands in for an allocation on which an MCS's CRC would leave no room for parity.
    private static readonly Allocation Wide = new(ResourceBlocks: 66, DataSymbols: 13, PilotsPerBlock: 0);

    private readonly (double MinSinrDb, double SlopeDb)[] byRound;
    private readonly InformationTable? information;

    // How far its SINR is above that at which a symbol carries its rate.
    private readonly double gapDb;

    public BlockFormat(int mcs, CodedMode mode, Uplink link)
    {
        var settings = link.Settings;
        var allocation = Allocation.Of(settings);
        Mcs = mcs;
        MinSinrDb = mode.MinSinrDb;
        Bits = Allocation.IsWholeSlot(settings)
            ? TransportBlock.Of(mode.Bits, mode.CodeRate, allocation).Size
            : mode.Rate * settings.DataRateMhz * 1e6 * link.SlotS;
        var first = (MinSinrDb: mode.MinSinrDb + link.Options.ModemLossDb, SlopeDb: settings.SlopeOf(mode));
        byRound = [first];
        if (link.Options.Harq == 1)
        {
            return;
        }

        // An MCS that NR does not have gains from its repeats what NR's nearest does.
        var order = Math.Clamp(mode.Bits + mode.Bits % 2, 2, 8);
        var codeRate = Math.Clamp(mode.Rate / order, 0.02, LdpcDecoder.MostCodeRate);
        var block = TransportBlock.Of(order, codeRate, allocation);
        block = block.TrueCodeRate <= LdpcDecoder.MostCodeRate ? block : TransportBlock.Of(order, codeRate, Wide);
        var decoder = LdpcDecoder.ByIterations[settings.DecoderIterations];
        var once = decoder.CurveOf(block);
        information = InformationTable.Of(order);
        gapDb = first.MinSinrDb - information.SinrDbFor(symbols: 1, order * codeRate, deviations: 0);
        byRound =
        [
            .. from round in Enumerable.Range(1, link.Options.Harq)
               let longer = decoder.CurveOf(block with { Symbols = round * block.Symbols })
               let gainDb = once.MinSinrDb - longer.MinSinrDb - PerDoublingDb * Math.Log2(round)
               select (first.MinSinrDb - gainDb, Math.Max(first.SlopeDb + longer.SlopeDb - once.SlopeDb, 0.05)),
        ];
    }

    public int Mcs { get; }

    /// <summary>The data in a block.</summary>
    public double Bits { get; }

    /// <summary>Its SINR by the table.</summary>
    public double MinSinrDb { get; }

    /// <summary>The chance that a block is still lost after some transmissions, all at one SINR.</summary>
    public double LostAt(int round, double sinrDb)
    {
        var (minSinrDb, slopeDb) = byRound[round - 1];
        var x = FromHalfToTenth + (sinrDb - minSinrDb) / slopeDb;
        return x < -9 ? 1 : Special.Q(x);
    }

    /// <summary>The one SINR that stands for some earlier transmissions at another, and for a new one.</summary>
    public double Combined(int earlier, double earlierDb, double sinrDb)
    {
        var mean = (earlier * information!.At(earlierDb - gapDb) + information.At(sinrDb - gapDb)) / (earlier + 1);
        var combinedDb = gapDb + information.SinrDbFor(symbols: 1, mean, deviations: 0);
        return double.MinNumber(double.MaxNumber(combinedDb, Math.Min(earlierDb, sinrDb)), Math.Max(earlierDb, sinrDb));
    }
}
