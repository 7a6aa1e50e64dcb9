using System.Diagnostics;

namespace UavAm.Model;

/// <summary>The MCSs of NR. Each needs the SINR that its block does, or else a given gap above capacity.</summary>
internal static class NrModes
{
    // The standard gives each code rate times this.
    private const double CodeRateScale = 1024;

    private static readonly Rows Qam64 = new(
        (2, [120, 157, 193, 251, 308, 379, 449, 526, 602, 679]),
        (4, [340, 378, 434, 490, 553, 616, 658]),
        (6, [438, 466, 517, 567, 616, 666, 719, 772, 822, 873, 910, 948]));

    private static readonly Rows Qam256 = new(
        (2, [120, 193, 308, 449, 602]),
        (4, [378, 434, 490, 553, 616, 658]),
        (6, [466, 517, 567, 616, 666, 719, 772, 822, 873]),
        (8, [682.5, 711, 754, 797, 841, 885, 916.5, 948]));

    private static readonly Rows Qam64LowSe = new(
        (2, [30, 40, 50, 64, 78, 99, 120, 157, 193, 251, 308, 379, 449, 526, 602]),
        (4, [340, 378, 434, 490, 553, 616]),
        (6, [438, 466, 517, 567, 616, 666, 719, 772]));

    /// <summary>The MCSs that can be sent on a link's allocation. They have numbers if any is missing.</summary>
    public static ValueList<CodedMode> Of(NrTable table, ScenarioSettings link)
    {
        if (link.CodingGapDb is not null)
        {
            return Stated(table, link.CodingGapDb);
        }

        var modes = Mcs.TableOf(link with { NrTable = table }, Allocation.Of(link));
        var areAllSent = modes.All(mode => mode.MinSinrDb is not null);
        return
        [
            .. from mode in modes
               where mode.MinSinrDb is not null
               select new CodedMode(mode.Bits, mode.CodeRate, mode.MinSinrDb.GetValueOrDefault())
               {
                   Mode = areAllSent ? null : mode.Mode,
                   SlopeDb = link.BlerSlopeDb is null ? mode.SlopeDb : null,
               },
        ];
    }

    /// <summary>Every MCS of a table, at a gap above capacity. With no gap they have no SINR yet.</summary>
    public static ValueList<CodedMode> Stated(NrTable table, double? gapDb)
    {
        var rows = table switch
        {
            NrTable.NrQam64 => Qam64,
            NrTable.NrQam256 => Qam256,
            NrTable.NrQam64LowSe => Qam64LowSe,
            _ => throw new UnreachableException(),
        };
        return gapDb is { } gap
            ? [.. rows.AtCapacity.Select(mode => mode with { MinSinrDb = mode.MinSinrDb + gap })]
            : rows.Modes;
    }

    /// <summary>The table that gives a link just the MCSs that it lists, if any.</summary>
    public static NrTable? NameOf(ScenarioSettings link) => Enum.GetValues<NrTable>()
        .Where(table => link.Modes.Numbered().All(mode => Has(table, mode.Number, mode.Row)))
        .Where(table => link.Modes.Count > 0 && Of(table, link) == link.Modes)
        .Cast<NrTable?>()
        .FirstOrDefault();

    private static bool Has(NrTable table, int number, CodedMode row) =>
        Stated(table, gapDb: null).ElementAtOrDefault(number).CodeRate == row.CodeRate;

    private sealed class Rows(params (int Bits, double[] CodeRates)[] rows)
    {
        public ValueList<CodedMode> Modes { get; } =
        [
            .. from row in rows
               from scaled in row.CodeRates
               select new CodedMode(row.Bits, scaled / CodeRateScale, MinSinrDb: 0),
        ];

        /// <summary>Rounding to 0.01 dB makes the thresholds the same on every machine.</summary>
        public CodedMode[] AtCapacity => field ??=
        [
            .. from mode in Modes
               select mode with { MinSinrDb = Math.Round(Capacity.SinrDbFor(mode.Bits, mode.CodeRate), 2) },
        ];
    }
}
