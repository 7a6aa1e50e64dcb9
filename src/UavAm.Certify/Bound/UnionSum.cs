namespace UavAm.Certify;

/// <summary>The sum (10), for any pairwise error Q(x) whose x rises with the pair's distance.</summary>
internal static class UnionSum
{
    /// <summary>Where the sum stops early, its high end is M/4, the most that it can be.</summary>
    /// <param name="shells">The pairs, by the energy of the sent symbol.</param>
    /// <param name="rate">The bits in a symbol.</param>
    /// <param name="argument">From |s|², x² against |s − ŝ|².</param>
    /// <param name="threshold">Terms far under this are not followed.</param>
    /// <param name="limit">The sum may stop once it has passed this.</param>
    /// <param name="budget">The work that is left.</param>
    /// <param name="width">About how wide the answer may be, as a share. It is true whatever this is.</param>
    public static Interval Of(
        Lazy<Pairs>[] shells,
        int rate,
        Func<Interval, Func<Interval, Interval>> argument,
        double threshold,
        double? limit,
        Budget budget,
        double width = 1e-11)
    {
        var size = 1 << rate;
        var most = size / 4.0;
        Interval sum = 0;
        foreach (var pairs in shells.Select(shell => shell.Value))
        {
            var x2Of = argument(pairs.Energy);
            var bitsLeft = pairs.Bits;
            foreach (var (distance2, bits) in pairs.Groups)
            {
                if (sum.Low > limit || !budget.Allows(Budget.Term))
                {
                    return new(sum.Low, most);
                }

                var allowedWidth = width * sum.Low / shells.Length;
                var pairwiseError = Gaussian.Q(x2Of(distance2).Sqrt(), allowedWidth * size * rate / bits);
                var term = pairwiseError / (size * rate);
                sum += bits * term;
                bitsLeft -= bits;

                // Each later pair is at least as far as this one's low end, so its term is no higher.
                var negligible = width * Math.Max(sum.Low, threshold) / shells.Length;
                if (!(bitsLeft * term.High > negligible))
                {
                    sum += bitsLeft * new Interval(0, term.High);
                    break;
                }
            }
        }

        return sum.Clip(0, most);
    }
}
