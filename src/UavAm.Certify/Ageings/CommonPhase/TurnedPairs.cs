using System.Runtime.InteropServices;

namespace UavAm.Certify;

/// <summary>All the ordered pairs of a constellation, in bands of distance that are listed only when needed.</summary>
/// <param name="MostRadius">No symbol is larger than this.</param>
/// <param name="Bands">Each pair is in one. No pair of a band, or of a later one, is nearer than it says.</param>
internal sealed record TurnedPairs(double MostRadius, TurnedPairs.Band[] Bands)
{
    // Of the squared distances. It is a power of two, so the bands' ends are exact.
    private const double BandRatio = 2;
    private const double LeastBandEnd = 1e-24;

    /// <summary>PSK's symbols that are k places apart have Half = Along = sin(πk/M), and Across = cos(πk/M).</summary>
    public static TurnedPairs OnCircle(int size)
    {
        var bands =
            from apart in Enumerable.Range(1, size / 2)
            let angle = Elementary.Pi * apart / size
            let half = Elementary.Sin(angle)
            let across = Elementary.Cos(angle)
            select new Band(half.Low, new(() => [new(half, half, across, Pairs.BitsApart(apart, size))]));
        return new(MostRadius: 1, [.. bands]);
    }

    /// <summary>Points in label order, with the factor for their squares.</summary>
    public static TurnedPairs InPlane(Complex[] points, Interval scale2)
    {
        var radius = Pairs.Enclosed(points.Max(Pairs.Norm)).Sqrt().High;
        var nearest = Enumerable.Range(1, points.Length - 1)
            .Min(label => points.Take(label).Min(other => Pairs.Norm(points[label] - other)));
        var farthest = 5 * radius * radius;
        List<Band> bands = [];
        for (var least = 0.0; least <= farthest; least = EndOf(least))
        {
            var from = least;
            var leastHalf = (Pairs.Enclosed(Math.Max(from, nearest)) * scale2).Sqrt() / 2;
            bands.Add(new(leastHalf.Low, new(() => Within(points, from, EndOf(from), radius, scale2.Sqrt()))));
        }

        return new((radius * scale2.Sqrt()).High, [.. bands]);

        double EndOf(double least) => BandRatio * Math.Max(least, Math.Max(nearest, LeastBandEnd));
    }

    /// <summary>The pairs whose rounded squared distance lies in a range. Those that round alike are one.</summary>
    private static TurnedPair[] Within(Complex[] points, double least, double end, double radius, Interval scale)
    {
        var bits = new Dictionary<(double Norm, double Dot, double Cross), long>();
        for (var sent = 0; sent < points.Length; sent++)
        {
            for (var decided = 0; decided < points.Length; decided++)
            {
                var s = points[sent];
                var gap = s - points[decided];
                var norm = Pairs.Norm(gap);
                if (decided != sent && least <= norm && norm < end)
                {
                    var dot = s.Real * gap.Real + s.Imaginary * gap.Imaginary;
                    var cross = Math.Abs(s.Imaginary * gap.Real - s.Real * gap.Imaginary);
                    ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(bits, (norm, dot, cross), out _);
                    sum += int.PopCount(sent ^ decided);
                }
            }
        }

        return [.. bits.Select(each => Enclosed(each.Key.Norm, each.Key.Dot, each.Key.Cross, each.Value))];

        // On any path a product has been rounded three times, each by at most 1.2e-16 of |s| |s − ŝ|.
        TurnedPair Enclosed(double norm, double dot, double cross, long hamming)
        {
            var distance = Pairs.Enclosed(norm).Sqrt();
            var rounding = Interval.PlusMinus(5e-16) * radius * distance + Interval.PlusMinus(1e-300);
            var along = ((dot + rounding) / distance).Clip(-radius, radius);
            var across = ((cross + rounding) / distance).Clip(0, radius);
            return new(scale * distance / 2, scale * along, scale * across, hamming);
        }
    }

    public sealed record Band(double LeastHalf, Lazy<TurnedPair[]> Pairs);

    /// <summary>
    /// The ordered pairs of (10) that a turn moves alike. Turned by θ, the sent symbol s keeps the margin
    /// <c>Half − Along (1 − cos θ) − Across sin θ</c> against ŝ.
    /// </summary>
    /// <param name="Half">|s − ŝ|/2.</param>
    /// <param name="Along">The part of s along s − ŝ.</param>
    /// <param name="Across">The magnitude of its part across that.</param>
    /// <param name="Bits">The sum of the pairs' Hamming distances.</param>
    public readonly record struct TurnedPair(Interval Half, Interval Along, Interval Across, long Bits)
    {
        /// <summary>|s|².</summary>
        public Interval Energy => Along.Square() + Across.Square();
    }
}
