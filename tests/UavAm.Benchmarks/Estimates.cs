using System.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Benchmarks;

/// <summary>Rayleigh estimates of eight antennas: too many for the branch predictor to learn.</summary>
internal static class Estimates
{
    public const int Count = 16_384;

    public static Complex[][] Draw()
    {
        var part = new Normal(0, Math.Sqrt(0.5), new Random(1));
        return
        [
            .. Enumerable
                .Range(0, Count)
                .Select(_ =>
                    Enumerable.Range(0, 8).Select(_ => new Complex(part.Sample(), part.Sample())).ToArray()),
        ];
    }
}
