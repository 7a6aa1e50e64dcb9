using Lanes = System.Numerics.Vector<double>;

namespace UavAm.Functional;

/// <summary>U(θ): the union bound (10) when every symbol is turned by θ or by −θ (docs/mathematics.md §10).</summary>
internal sealed class TurnedUnion
{
    // The pairs are merged in bands of distance, each when it is first needed. Most never are.
    private const double BandRatio = 1.5;
    private const double LeastBandEnd = 1e-12;

    private static readonly ConditionalWeakTable<Constellation, Lazy<TurnedUnion>> Built = [];

    private readonly List<(double LeastHalf, Lazy<TurningPairs[]> Pairs)> bands = [];
    private readonly double mostRadius;
    private readonly double totalWeight;

    private TurnedUnion(Constellation constellation)
    {
        mostRadius = constellation.Points.Max(point => point.Magnitude);
        totalWeight = constellation.Points.Count / 2.0;
        var nearestHalf = Math.Max(UnionBound.For(constellation).NearestDistance / 2, LeastBandEnd);
        FirstAngle = nearestHalf / mostRadius;
        for (var least = 0.0; least <= mostRadius; least = EndOf(least))
        {
            var from = least;
            bands.Add((from, new(() => TurningPairs.Of(TurningPair.Within(constellation, from, EndOf(from))))));
        }

        double EndOf(double least) => BandRatio * Math.Max(least, nearestHalf);
    }

    /// <summary>No symbol turns out of its region before this angle.</summary>
    public double FirstAngle { get; }

    public static TurnedUnion For(Constellation constellation) =>
        Built.GetValue(constellation, points => new(() => new TurnedUnion(points))).Value;

    /// <summary>The argument of Q past which all the terms together are under a value.</summary>
    public double CutFor(double negligible) => Special.InverseQ(negligible / totalWeight);

    /// <summary>
    /// U at an angle from 0 to π, capped at 1; and how far the terms that have passed their peaks have since fallen.
    /// The cut must not pass 14.
    /// </summary>
    public (double Value, double Fall) At(PhaseNoise noise, double theta, double cut)
    {
        var (sine, cosine) = Math.SinCos(theta);
        var versine = 2 * Math.Pow(Math.Sin(theta / 2), 2); // 1 − cos θ

        // A symbol moves by at most |s| θ, so the terms of farther pairs are all past the cut.
        var mostVariance = noise.Variance(Vector.Create(mostRadius * mostRadius)).ToScalar();
        var reach = mostRadius * theta + cut * Math.Sqrt(mostVariance);
        var value = Lanes.Zero;
        var fall = Lanes.Zero;
        for (var band = 0; band < bands.Count && bands[band].LeastHalf <= reach && Vector.Sum(value) < 1; band++)
        {
            var pairs = bands[band].Pairs.Value;
            for (var i = 0; i < pairs.Length && pairs[i].Half[0] <= reach; i++)
            {
                ref readonly var pair = ref pairs[i];
                var variance = (Before: noise.Variance(pair.Energy), Past: noise.VariancePastBorder(pair.Energy));
                var margin = pair.Half - pair.Along * versine;
                var swing = pair.Across * sine;
                var towards = Error(margin - swing, variance, cut);
                var away = Error(margin + swing, variance, cut);
                value += pair.Weight * (towards + away) * 0.5;

                var isPastPeak = Vector.LessThan<double>(pair.Along * sine + pair.Across * cosine, Lanes.Zero);
                if (Vector.AnyWhereAllBitsSet(isPastPeak))
                {
                    fall += isPastPeak & (pair.Weight * (Error(pair.LeastMargin, variance, cut) - towards) * 0.5);
                }
            }
        }

        return (Math.Min(Vector.Sum(value), 1), Vector.Sum(fall));
    }

    /// <summary>(11), from what is left of each symbol's margin.</summary>
    [MethodImpl(HotPath.Inline)]
    private static Lanes Error(Lanes margin, (Lanes Before, Lanes Past) variances, double cut)
    {
        var isPast = Vector.LessThanOrEqual<double>(margin, Lanes.Zero);
        var variance = Vector.ConditionalSelect(isPast, variances.Past, variances.Before);
        var counts = Vector.LessThanOrEqual<double>(margin * margin, cut * cut * variance);
        var x2 = counts & (margin * margin / variance);
        var tail = Vector.AnyWhereAllBitsSet(counts) ? counts & GaussianTail.OfSquares(x2) : Lanes.Zero;
        return Vector.ConditionalSelect(isPast, Lanes.One - tail, tail);
    }
}
