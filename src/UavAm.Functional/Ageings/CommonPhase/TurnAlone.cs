using System.Runtime.Intrinsics;

namespace UavAm.Functional;

/// <summary>
/// The outage under a common phase with no scatter: (2/π) ∫ exp(−r²/(n + 2σ² cos² φ)) dφ, over φ from 0 to π/2.
/// </summary>
internal readonly record struct TurnAlone(PhaseNoise Noise, double Variance, Distortion Distortion) : ErrorCurve.IOutage
{
    // The integrand is smooth and periodic, so the midpoint rule is good to four digits with these.
    private static readonly Vector512<double>[] Cosines2 =
        [.. Quadrature.Cosines2(cells: 32).Chunk(Vector512<double>.Count).Select(some => Vector512.Create(some))];

    public double At(double sinr)
    {
        var spare = Distortion.Reach2(1 / sinr - Noise.Thermal); // r²
        var sum = Vector512<double>.Zero;
        foreach (var cosine2 in Cosines2)
        {
            var spread = Vector512.Create(Noise.Own) + 2 * Variance * cosine2;
            sum += Special.Exp(Vector512.Create(-spare) / spread);
        }

        return spare > 0 ? Vector512.Sum(sum) / (Cosines2.Length * Vector512<double>.Count) : 1;
    }
}
