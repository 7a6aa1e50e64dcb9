using System.Diagnostics;

namespace UavAm.Model;

/// <summary>The modes of NR. Each needs a gap above the SINR at which its rate is the capacity.</summary>
internal static class NrModes
{
    // The standard gives each code rate times this.
    private const double CodeRateScale = 1024;

    private static readonly Lazy<CodedMode[]> Qam64 = new(() => AtCapacity(
        (2, [120, 157, 193, 251, 308, 379, 449, 526, 602, 679]),
        (4, [340, 378, 434, 490, 553, 616, 658]),
        (6, [438, 466, 517, 567, 616, 666, 719, 772, 822, 873, 910, 948])));

    private static readonly Lazy<CodedMode[]> Qam256 = new(() => AtCapacity(
        (2, [120, 193, 308, 449, 602]),
        (4, [378, 434, 490, 553, 616, 658]),
        (6, [466, 517, 567, 616, 666, 719, 772, 822, 873]),
        (8, [682.5, 711, 754, 797, 841, 885, 916.5, 948])));

    private static readonly Lazy<CodedMode[]> Qam64LowSe = new(() => AtCapacity(
        (2, [30, 40, 50, 64, 78, 99, 120, 157, 193, 251, 308, 379, 449, 526, 602]),
        (4, [340, 378, 434, 490, 553, 616]),
        (6, [438, 466, 517, 567, 616, 666, 719, 772])));

    public static ValueList<CodedMode> Of(NrTable table, double gapDb)
    {
        var modes = table switch
        {
            NrTable.NrQam64 => Qam64,
            NrTable.NrQam256 => Qam256,
            NrTable.NrQam64LowSe => Qam64LowSe,
            _ => throw new UnreachableException(),
        };
        return [.. modes.Value.Select(mode => mode with { MinSinrDb = mode.MinSinrDb + gapDb })];
    }

    /// <summary>The table that has just these modes, if any. The second code rate tells the three apart.</summary>
    public static NrTable? NameOf(ValueList<CodedMode> modes, double gapDb)
    {
        NrTable? likeliest = (modes.ElementAtOrDefault(1).CodeRate * CodeRateScale) switch
        {
            157 => NrTable.NrQam64,
            193 => NrTable.NrQam256,
            40 => NrTable.NrQam64LowSe,
            _ => null,
        };
        return likeliest is { } table && Of(table, gapDb) == modes ? table : null;
    }

    /// <summary>Rounding to 0.01 dB makes the thresholds the same on every machine.</summary>
    private static CodedMode[] AtCapacity(params (int Bits, double[] CodeRates)[] rows) =>
    [
        .. from row in rows
           from scaled in row.CodeRates
           let codeRate = scaled / CodeRateScale
           select new CodedMode(row.Bits, codeRate, Math.Round(Capacity.SinrDbFor(row.Bits, codeRate), 2)),
    ];
}
