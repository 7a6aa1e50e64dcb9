namespace UavAm.Model;

/// <summary>A transport block of one layer, by TS 38.214, 5.1.3.2, and its code blocks, by TS 38.212, 5.2.2.</summary>
/// <param name="Size">Its data bits, the TBS.</param>
/// <param name="Bits">Q_m, the modulation order.</param>
/// <param name="Symbols">The QAM symbols that carry it.</param>
/// <param name="BaseGraph">The LDPC base graph, 1 or 2.</param>
internal readonly record struct TransportBlock(int Size, int Bits, int Symbols, int BaseGraph)
{
    private const int LongCrc = 24;
    private const int ShortCrc = 16;
    private const int MostSmall = 3824;

    // The most bits in a code block of each base graph.
    private const int MostOfGraph1 = 8448;
    private const int MostOfGraph2 = 3840;

    // Table 5.1.3.2-1.
    private static readonly int[] SmallSizes =
    [
        24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184, 192, 208, 224,
        240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528, 552, 576, 608, 640, 672, 704,
        736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544,
        1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792,
        2856, 2976, 3104, 3240, 3368, 3496, 3624, 3752, 3824,
    ];

    // Table 5.3.2-1 of TS 38.212.
    private static readonly int[] LiftingSizes =
    [
        .. Enumerable.Range(2, 383).Where(size => size >> int.TrailingZeroCount(size) <= 15),
    ];

    /// <summary>C.</summary>
    public int CodeBlocks => WithCrc <= MostInCodeBlock ? 1 : Ceiling(WithCrc, MostInCodeBlock - LongCrc);

    /// <summary>k, the bits of a code block with its CRCs.</summary>
    public double CodeBlockBits => (double)WithCrc / CodeBlocks + (CodeBlocks > 1 ? LongCrc : 0);

    /// <summary>n, the QAM symbols of a code block.</summary>
    public double CodeBlockSymbols => (double)Symbols / CodeBlocks;

    /// <summary>The code rate with the CRCs and the rounding.</summary>
    public double TrueCodeRate => CodeBlockBits / (CodeBlockSymbols * Bits);

    /// <summary>The parity bits that are sent, in columns of the base graph. Two columns of data never are.</summary>
    public double ParityColumns => 2 + (CodeBlockSymbols * Bits - CodeBlockBits) / LiftingSize;

    private int WithCrc => Size + (Size > MostSmall ? LongCrc : ShortCrc);

    private int MostInCodeBlock => BaseGraph == 1 ? MostOfGraph1 : MostOfGraph2;

    /// <summary>Z.</summary>
    private int LiftingSize
    {
        get
        {
            var columns = (BaseGraph, WithCrc) switch
            {
                (1, _) => 22,
                (_, > 640) => 10,
                (_, > 560) => 9,
                (_, > 192) => 8,
                _ => 6,
            };
            return FirstFrom(LiftingSizes, (int)Math.Ceiling(CodeBlockBits / columns));
        }
    }

    public static TransportBlock Of(int bits, double codeRate, Allocation allocation)
    {
        var information = allocation.CountedElements * codeRate * bits; // N_info
        var size = information <= MostSmall ? SmallSize(information) : LargeSize(information, codeRate);
        var takesGraph2 = size <= 292 || (size <= MostSmall && codeRate <= 0.67) || codeRate <= 0.25;
        return new(size, bits, allocation.Elements, BaseGraph: takesGraph2 ? 2 : 1);
    }

    private static int SmallSize(double information)
    {
        var step = 1 << Math.Max(3, Math.ILogB(Math.Max(information, 1)) - 6);
        return FirstFrom(SmallSizes, step * (int)(information / step));
    }

    private static int LargeSize(double information, double codeRate)
    {
        var step = 1 << (Math.ILogB(information - LongCrc) - 5);
        var steps = (int)Math.Round((information - LongCrc) / step, MidpointRounding.AwayFromZero);
        var quantised = Math.Max(step * steps, MostOfGraph2);
        var most = codeRate <= 0.25 ? MostOfGraph2 : MostOfGraph1;
        var isOneBlock = codeRate > 0.25 && quantised <= most - LongCrc;
        var unit = 8 * (isOneBlock ? 1 : Ceiling(quantised + LongCrc, most - LongCrc));
        return unit * Ceiling(quantised + LongCrc, unit) - LongCrc;
    }

    private static int FirstFrom(int[] rising, int least) =>
        Array.BinarySearch(rising, least) is var found && found < 0 ? rising[~found] : least;

    private static int Ceiling(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}
