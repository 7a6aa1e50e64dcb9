using Lanes = System.Numerics.Vector<double>;

namespace UavAm.Functional;

/// <summary>A <see cref="TurningPair"/> in each lane of a vector.</summary>
internal readonly record struct TurningPairs(Lanes Half, Lanes Along, Lanes Across, Lanes Weight)
{
    /// <summary>|s|².</summary>
    public Lanes Energy => Along * Along + Across * Across;

    /// <summary>The least margin at any angle.</summary>
    public Lanes LeastMargin => Half - Along - Vector.SquareRoot(Energy);

    /// <summary>Pairs with no weight fill the last vector.</summary>
    public static TurningPairs[] Of(IEnumerable<TurningPair> pairs) => [.. pairs.Chunk(Lanes.Count).Select(OfChunk)];

    private static TurningPairs OfChunk(TurningPair[] chunk)
    {
        TurningPair[] all = [.. chunk, .. Enumerable.Repeat(chunk[^1] with { Weight = 0 }, Lanes.Count - chunk.Length)];
        return new(Each(p => p.Half), Each(p => p.Along), Each(p => p.Across), Each(p => p.Weight));

        Lanes Each(Converter<TurningPair, double> part) => new(Array.ConvertAll(all, part));
    }
}
