namespace UavAm.Model;

/// <summary>
/// The error curve of a block under NR's LDPC code and a min-sum decoder (docs/mathematics.md §18). It is the normal
/// approximation for a short code, plus a gap that was fitted to a real decoder, plus a margin.
/// </summary>
/// <param name="Base">The gap's constant, in dB.</param>
/// <param name="PerRedundancy">What it gains for each unit of 1 − R.</param>
/// <param name="PerBit">What it gains for each bit of a symbol past two.</param>
internal sealed record LdpcDecoder(double Base, double PerRedundancy, double PerBit)
{
    /// <summary>A block with a higher true code rate is not sent.</summary>
    public const double MostCodeRate = 0.94;

    // These cover what the fit leaves: on the SINR, on the slope, and for the decoder's rounding at very low rates.
    private const double MarginDb = 0.35;
    private const double SlopeMarginDb = 0.07;
    private const double PerRepetitionDb = 0.006;

    // Q⁻¹(0.001) − Q⁻¹(0.1).
    private const double DeviationsApart = 1.8087;

    public static IReadOnlyDictionary<int, LdpcDecoder> ByIterations { get; } = new Dictionary<int, LdpcDecoder>
    {
        [6] = new(0.76, 1.90, 0.107),
        [10] = new(0.46, 1.41, 0.059),
        [20] = new(0.32, 1.11, 0.029),
    };

    /// <summary>The SINR that loses a tenth of the blocks, and the slope. Rounding makes them portable.</summary>
    public (double MinSinrDb, double SlopeDb) CurveOf(TransportBlock block)
    {
        var atTenth = IdealSinrDb(block, lost: 0.1);
        var atThousandth = IdealSinrDb(block, lost: 0.001);

        // A base graph is weak, and has a flatter curve, when little of its parity is sent.
        var weaknessDb = Math.Pow((block.BaseGraph == 1 ? 2.8 : 4) / block.ParityColumns, 4);
        var marginDb = MarginDb + PerRepetitionDb / block.TrueCodeRate + weaknessDb;
        var slopeDb = (atThousandth - atTenth) / DeviationsApart + SlopeMarginDb + 0.45 * weaknessDb;
        return (
            Math.Round(atTenth + GapDb(block.Bits, block.TrueCodeRate) + marginDb, 2),
            Math.Round(Math.Min(slopeDb, CodedMode.SlopesDb.Most), 3));
    }

    public double GapDb(int bits, double codeRate) => Base + PerRedundancy * (1 - codeRate) + PerBit * (bits - 2);

    /// <summary>Where 1 − (1 − Q((nI − k + ½ log₂ n)/√(nV)))^C is some chance.</summary>
    private static double IdealSinrDb(TransportBlock block, double lost)
    {
        var ofCodeBlock = 1 - Math.Pow(1 - lost, 1.0 / block.CodeBlocks);
        var symbols = block.CodeBlockSymbols;
        var needed = block.CodeBlockBits - Math.Log2(symbols) / 2;
        return InformationTable.Of(block.Bits).SinrDbFor(symbols, needed, deviations: InverseQ(ofCodeBlock));
    }

    /// <summary>Abramowitz and Stegun 26.2.23, which is good to 5e-4.</summary>
    private static double InverseQ(double chance)
    {
        var t = Math.Sqrt(-2 * Math.Log(chance));
        return t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
    }
}
