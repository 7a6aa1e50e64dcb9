namespace UavAm.Certify;

/// <summary>
/// The four lengths of a move, in deviations, that stand for all. Each move counts as the next longer one, so a bound
/// that rises with the move gets an upper sum for its mean.
/// </summary>
/// <param name="Lengths">Each length, with the chance of the moves that count as it.</param>
/// <param name="Beyond">The chance of a longer move than any of them.</param>
internal sealed record Moves((Interval Deviations, Interval Chance)[] Lengths, Interval Beyond)
{
    /// <summary>|z| passes them with the chances q, q², q³ and limit/5, where q⁴ = min(limit, 0.2).</summary>
    public static Moves For(double limit)
    {
        var ratio = Interval.Exact(Math.Min(limit, 0.2)).Sqrt().Sqrt();
        Interval[] passing = [ratio, ratio * ratio, ratio * ratio * ratio, Interval.Exact(limit) / 5];
        var lengths = passing.Prepend(1).Zip(passing, (shorter, longer) => (PassedWith(longer), shorter - longer));
        return new([.. lengths], passing[^1]);
    }

    /// <summary>The x at which 2Q(x) is a chance. Each end is moved only where the enclosure of Q allows it.</summary>
    private static Interval PassedWith(Interval chance)
    {
        var (below, above) = Halved(x => (2 * Gaussian.Q(x)).Low > chance.High);
        for (var step = 1e-15; !((2 * Gaussian.Q(above)).High < chance.Low); step *= 4)
        {
            above += step;
        }

        return new(below, above);
    }

    private static (double Below, double Above) Halved(Func<double, bool> isBelow)
    {
        var below = 0.0;
        var above = 16.0;
        while (above - below > 1e-14)
        {
            var middle = (below + above) / 2;
            if (isBelow(middle))
            {
                below = middle;
            }
            else
            {
                above = middle;
            }
        }

        return (below, above);
    }
}
