namespace UavAm.Functional;

/// <summary>U(θ): the union bound (10) when every symbol is turned by θ or by −θ (docs/mathematics.md §10).</summary>
internal sealed class TurnedUnion
{
    // The pairs are merged in bands of distance, each when it is first needed. Most never are.
    private const double BandRatio = 1.5;
    private const double LeastBandEnd = 1e-12;

    private static readonly ConditionalWeakTable<Constellation, Lazy<TurnedUnion>> Built = [];

    private readonly List<(double LeastHalf, Lazy<TurningPair[]> Pairs)> bands = [];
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
            bands.Add((from, new(() => TurningPair.Within(constellation, from, EndOf(from)))));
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
    /// </summary>
    public (double Value, double Fall) At(PhaseNoise noise, double theta, double cut)
    {
        var (sine, cosine) = Math.SinCos(theta);
        var versine = 2 * Math.Pow(Math.Sin(theta / 2), 2); // 1 − cos θ

        // A symbol moves by at most |s| θ, so the terms of farther pairs are all past the cut.
        var reach = mostRadius * theta + cut * Math.Sqrt(noise.Variance(mostRadius * mostRadius));
        var value = 0.0;
        var fall = 0.0;
        for (var band = 0; band < bands.Count && bands[band].LeastHalf <= reach && value < 1; band++)
        {
            var pairs = bands[band].Pairs.Value;
            for (var i = 0; i < pairs.Length && pairs[i].Half <= reach; i++)
            {
                var pair = pairs[i];
                var variance = (Before: noise.Variance(pair.Energy), Past: noise.VariancePastBorder(pair.Energy));
                var margin = pair.Half - pair.Along * versine;
                var swing = pair.Across * sine;
                var towards = Error(margin - swing, variance, cut);
                var away = Error(margin + swing, variance, cut);
                value += pair.Weight * (towards + away) / 2;

                var isPastPeak = pair.Along * sine + pair.Across * cosine < 0;
                fall += isPastPeak ? pair.Weight * (Error(pair.LeastMargin, variance, cut) - towards) / 2 : 0;
            }
        }

        return (Math.Min(value, 1), fall);
    }

    /// <summary>(11), from what is left of a symbol's margin.</summary>
    [MethodImpl(HotPath.Inline)]
    private static double Error(double margin, (double Before, double Past) variances, double cut)
    {
        var variance = margin > 0 ? variances.Before : variances.Past;
        if (margin * margin > cut * cut * variance)
        {
            return margin > 0 ? 0 : 1;
        }

        var tail = GaussianTail.OfSquare(margin * margin / variance);
        return margin > 0 ? tail : 1 - tail;
    }
}
