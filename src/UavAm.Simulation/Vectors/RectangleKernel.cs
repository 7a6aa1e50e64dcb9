using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>Rectangular QAM in units of the grid's step, where (9) is a rounding on each axis.</summary>
internal sealed class RectangleKernel<TF, TW> : VectorKernel<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly uint lastColumn;
    private readonly uint lastRow;
    private readonly float thermal;
    private readonly float smear;

    public RectangleKernel(OperatingPoint point)
        : base(point.Constellation.Bits)
    {
        var bits = point.Constellation.Bits;
        var step = 2 * point.Constellation.Points.Min(symbol => Math.Abs(symbol.Real));
        lastColumn = (1u << (bits - bits / 2)) - 1;
        lastRow = (1u << (bits / 2)) - 1;

        // (8) over the signal. The floors keep clear of subnormal floats, which are slow.
        thermal = (float)Math.Max(point.CombinedVariance(0) / (step * step), 1e-30);
        var perEnergy = point.CombinedVariance(1) - point.CombinedVariance(0);
        smear = perEnergy > 1e-30 ? (float)perEnergy : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Send(Span<TW> words, ReadOnlySpan<TF> noiseRe, ReadOnlySpan<TF> noiseIm)
    {
        TW columns = lastColumn;
        TW rows = lastRow;
        TF right = lastColumn / 2f;
        TF top = lastRow / 2f;
        TF constant = thermal;
        TF perEnergy = smear;
        for (var i = 0; i < words.Length; i++)
        {
            var column = words[i] & columns;
            var row = (words[i] >>> 6) & rows;
            var re = TF.Convert(column) - right;
            var im = TF.Convert(row) - top;
            var deviation = TF.Sqrt(constant + perEnergy * (re * re + im * im));
            var decidedColumn = Nearest(re + deviation * noiseRe[i], right);
            var decidedRow = Nearest(im + deviation * noiseIm[i], top);
            var moved = (column ^ decidedColumn) | ((row ^ decidedRow) << 8);

            // Gray coding is linear, so the labels' XOR is the Gray code of the places' XOR.
            words[i] = (moved ^ (moved >>> 1)) & 0x3F3Fu;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TW Nearest(TF value, TF edge) => TF.Truncate(TF.Max(TF.Min(value, edge) + (edge + 0.5f), 0f));
}
