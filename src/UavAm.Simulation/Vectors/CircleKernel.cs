using System.Runtime.CompilerServices;

namespace UavAm.Simulation;

/// <summary>PSK, where (9) is a rounding of the angle.</summary>
internal sealed class CircleKernel<TF, TW>(OperatingPoint point) : VectorKernel<TF, TW>(point.Constellation.Bits)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    // 1.5 × 2²³: adding it rounds a float to a whole number, and leaves that number in the low bits.
    private const float Rounder = 12_582_912;

    private readonly uint size = (uint)point.Constellation.Points.Count;
    private readonly float deviation = (float)Math.Sqrt(point.CombinedVariance(1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Send(Span<TW> words, ReadOnlySpan<TF> noiseRe, ReadOnlySpan<TF> noiseIm)
    {
        TW last = size - 1;
        TW turnPerPlace = uint.MaxValue / size + 1;
        TF spread = deviation;
        TF placesPerRadian = size / MathF.Tau;
        for (var i = 0; i < words.Length; i++)
        {
            LaneMath<TF, TW>.Polar(1f, words[i] * turnPerPlace, out var re, out var im);
            var angle = LaneMath<TF, TW>.Angle(re + spread * noiseRe[i], im + spread * noiseIm[i]);
            var decided = TF.Bits(angle * placesPerRadian + Rounder);
            var moved = (words[i] ^ decided) & last;
            words[i] = moved ^ (moved >>> 1);
        }
    }
}
