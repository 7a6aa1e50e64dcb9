namespace UavAm.Simulation;

/// <summary>
/// <see cref="PointSearch"/> with a sample in each lane. Mirror images have one energy, and so one offset and one
/// weight. So where a shape has mirrors, the best point lies in the sample's quadrant, and the rest are not tried.
/// </summary>
internal sealed class LaneSearch<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly (uint Re, uint Im)? mirrors;
    private readonly Candidate[] candidates;

    /// <summary>The metric of a symbol is for squared distances in the shape's unit.</summary>
    public LaneSearch(LaneShape<TF, TW> shape, Func<Complex, (double Offset, double Weight)> metricOf)
    {
        var symbols = shape.Constellation.Points;
        mirrors = shape.Mirrors;
        candidates =
        [
            .. from place in Enumerable.Range(0, symbols.Count)
               let symbol = symbols[shape.LabelOf((uint)place)]
               where mirrors is null || (symbol.Real >= 0 && symbol.Imaginary >= 0)
               let metric = metricOf(symbol)
               select new Candidate(
                   (uint)place,
                   (float)(symbol.Real / shape.Unit),
                   (float)(symbol.Imaginary / shape.Unit),
                   (float)metric.Offset,
                   (float)metric.Weight),
        ];
    }

    /// <summary>The place with the least offset + weight × (|z − point|² + rest). No rests are rests of 0.</summary>
    [MethodImpl(Compile.AsLoop)]
    public void Best(LanePoints<TF> samples, ReadOnlySpan<TF> rests, Span<TW> places)
    {
        var (re, im) = samples;
        var (mirrorRe, mirrorIm) = mirrors.GetValueOrDefault();
        for (var i = 0; i < re.Length; i++)
        {
            var x = mirrors is null ? re[i] : LaneMath<TF, TW>.Abs(re[i]);
            var y = mirrors is null ? im[i] : LaneMath<TF, TW>.Abs(im[i]);
            TF rest = rests.IsEmpty ? 0f : rests[i];
            TF least = float.PositiveInfinity;
            TW best = 0u;
            foreach (ref readonly var candidate in candidates.AsSpan())
            {
                var dx = x - candidate.Re;
                var dy = y - candidate.Im;
                var metric = candidate.Offset + candidate.Weight * (dx * dx + dy * dy + rest);
                best = TW.Select(TF.IsBelow(metric, least), candidate.Place, best);
                least = TF.Min(metric, least);
            }

            places[i] = best ^ (TF.IsBelow(re[i], 0f) & mirrorRe) ^ (TF.IsBelow(im[i], 0f) & mirrorIm);
        }
    }

    private readonly record struct Candidate(uint Place, float Re, float Im, float Offset, float Weight);
}
