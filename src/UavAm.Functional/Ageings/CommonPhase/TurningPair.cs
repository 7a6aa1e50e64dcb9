using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>The terms of (10) that a turn moves alike.</summary>
/// <param name="Half">|s − ŝ|/2, the margin of a symbol that has not turned.</param>
/// <param name="Along">The part of s along s − ŝ.</param>
/// <param name="Across">The magnitude of its part across that.</param>
/// <param name="Weight">The Hamming distances of all such pairs, over M log₂M.</param>
internal readonly record struct TurningPair(double Half, double Along, double Across, double Weight)
{
    // Pairs that agree to about ten digits count as one.
    private const double Resolution = 1e10;

    /// <summary>The pairs whose half distance lies in a range, nearest first.</summary>
    public static IEnumerable<TurningPair> Within(Constellation constellation, double leastHalf, double endHalf)
    {
        var points = constellation.Points.Span;
        double bitsSent = points.Length * constellation.Bits; // M log₂M
        var merged = new Dictionary<(long Half, long Along, long Across), TurningPair>();
        for (var sent = 0; sent < points.Length; sent++)
        {
            for (var decided = 0; decided < points.Length; decided++)
            {
                var gap = points[sent] - points[decided];
                var half2 = Shell.Norm(gap) / 4;
                if (decided != sent && half2 >= leastHalf * leastHalf && half2 < endHalf * endHalf)
                {
                    var pair = Of(points[sent], gap, int.PopCount(sent ^ decided) / bitsSent);
                    ref var same = ref CollectionsMarshal.GetValueRefOrAddDefault(merged, pair.Key(endHalf), out _);
                    same = pair with { Weight = same.Weight + pair.Weight };
                }
            }
        }

        // Neighbours in this order are alike, so that a whole vector of them is often past the cut.
        return from each in merged orderby each.Key.Half, each.Key.Across, each.Key.Along select each.Value;
    }

    private static TurningPair Of(Complex sent, Complex gap, double weight)
    {
        var seen = sent * Complex.Conjugate(gap / gap.Magnitude);
        return new(gap.Magnitude / 2, seen.Real, Math.Abs(seen.Imaginary), weight);
    }

    private static long Rounded(double value) => (long)Math.Round(value * Resolution);

    private (long Half, long Along, long Across) Key(double scale) =>
        (Rounded(Half / scale), Rounded(Along), Rounded(Across));
}
