using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>The terms of (10) whose sent symbol has one energy, merged by distance, nearest first.</summary>
/// <param name="Energy">|s_m|².</param>
/// <param name="Distances">|s_m − s_m̂|.</param>
/// <param name="Weights">The Hamming distances of all pairs that far apart, over M log₂M.</param>
internal sealed record Shell(double Energy, double[] Distances, double[] Weights)
{
    // This many neighbouring doubles, which agree to 11 digits, count as one.
    private const long Merged = 65_536;

    /// <summary>The greatest energy and the least distance stand for those that are merged: the safe side.</summary>
    public static Shell[] Of(Constellation constellation)
    {
        Complex[] points = [.. constellation.Points];
        return
        [
            .. from label in Enumerable.Range(0, points.Length)
               group label by Rounded(Norm(points[label])) into sentLabels
               select Of(points, sentLabels, constellation.Bits),
        ];
    }

    /// <summary>|z|².</summary>
    public static double Norm(Complex point) => point.Real * point.Real + point.Imaginary * point.Imaginary;

    private static Shell Of(Complex[] points, IEnumerable<int> sentLabels, int bits)
    {
        var merged = new Dictionary<long, (double Distance2, int Hamming)>();
        foreach (var sent in sentLabels)
        {
            // XOR visits every other label once, and its weight is the Hamming distance. It skips m̂ = m (erratum 6).
            for (var flipped = 1; flipped < points.Length; flipped++)
            {
                var distance2 = Norm(points[sent] - points[sent ^ flipped]);
                ref var term = ref CollectionsMarshal.GetValueRefOrAddDefault(merged, Rounded(distance2), out var seen);
                term.Distance2 = seen ? Math.Min(term.Distance2, distance2) : distance2;
                term.Hamming += BitOperations.PopCount((uint)flipped);
            }
        }

        double bitsSent = points.Length * bits; // M log₂M
        double[] distances = [.. merged.Values.Select(term => Math.Sqrt(term.Distance2))];
        double[] weights = [.. merged.Values.Select(term => term.Hamming / bitsSent)];
        Array.Sort(keys: distances, items: weights);
        return new(sentLabels.Max(label => Norm(points[label])), distances, weights);
    }

    /// <summary>To the nearest and not down, since round numbers such as 1 have noise on both sides.</summary>
    private static long Rounded(double value) => (BitConverter.DoubleToInt64Bits(value) + Merged / 2) / Merged;
}
