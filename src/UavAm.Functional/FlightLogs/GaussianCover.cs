namespace UavAm.Functional;

/// <summary>
/// The least deviation whose Gaussian tail covers the larger half of N moves: the greatest x_k / Q⁻¹(k/2N), where x_k
/// is the k-th largest in magnitude and k ≤ N/2.
/// </summary>
internal static class GaussianCover
{
    // Only moves of over a tenth of the longest can set the cover, so a bin is under 0.5 % of one that does.
    private const int Bins = 2048;

    /// <summary>The moves' magnitudes along a direction, the largest first.</summary>
    public static double[] Sizes(Moves moves, Vector3D direction)
    {
        double[] sizes = [.. moves.Select(move => Math.Abs(move.Dot(direction)))];
        Array.Sort(sizes);
        Array.Reverse(sizes);
        return sizes;
    }

    public static double Of(double[] largestFirst) => Enumerable.Range(1, largestFirst.Length / 2)
        .Max(k => largestFirst[k - 1] / Quantile(k, largestFirst.Length));

    /// <summary>Nearly the cover in any direction, without sorting: each bin stands for its smallest move.</summary>
    public static Func<Vector3D, double> Rough(Moves moves)
    {
        var longest = moves.Max(move => move.Length);
        var perMetre = longest > 1e-300 ? (Bins - 1) / longest : 0;
        var counts = new int[Bins];
        var least = new double[Bins];
        return direction =>
        {
            Array.Clear(counts);
            Array.Fill(least, double.PositiveInfinity);
            foreach (var move in moves.AsSpan())
            {
                var size = Math.Abs(move.Dot(direction));
                var bin = double.ConvertToIntegerNative<int>(size * perMetre);
                counts[bin]++;
                least[bin] = double.MinNative(least[bin], size);
            }

            return OfBins(counts, least, moves.Count);
        };
    }

    private static double OfBins(int[] counts, double[] least, int total)
    {
        var cover = 0.0;
        var k = 0;
        for (var bin = Bins - 1; k < total / 2; bin--)
        {
            k = Math.Min(k + counts[bin], total / 2);
            cover = counts[bin] > 0 ? Math.Max(cover, least[bin] / Quantile(k, total)) : cover;
        }

        return cover;
    }

    private static double Quantile(int k, int total) => Special.InverseQ(k / (2.0 * total));
}
