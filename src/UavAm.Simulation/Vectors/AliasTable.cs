namespace UavAm.Simulation;

/// <summary>
/// Draws one of many outcomes in one step, by Walker's alias method as Vose builds it. Each cell is equally likely,
/// and is shared by its own outcome and at most one other.
/// </summary>
internal readonly struct AliasTable
{
    // A coin under a cell's bar gives the cell's own outcome.
    private readonly uint[] bars;

    // For each cell, its own outcome and then the other.
    private readonly uint[] outcomes;

    /// <summary>The chances are in proportion to the weights.</summary>
    public AliasTable(double[] weights)
    {
        var mean = weights.Average();
        var left = Array.ConvertAll(weights, weight => weight / mean);
        var cells = Enumerable.Range(0, weights.Length).ToArray();
        var small = new Stack<int>(cells.Where(cell => left[cell] < 1));
        var large = new Stack<int>(cells.Where(cell => left[cell] >= 1));
        bars = new uint[weights.Length];
        outcomes = [.. cells.SelectMany(cell => Enumerable.Repeat((uint)cell, 2))];
        while (small.TryPop(out var cell) && large.TryPop(out var filler))
        {
            bars[cell] = (uint)(left[cell] * (1L << 32));
            outcomes[2 * cell + 1] = (uint)filler;
            left[filler] -= 1 - left[cell];
            (left[filler] < 1 ? small : large).Push(filler);
        }
    }

    /// <summary>Both the cell and the 32-bit coin are uniform.</summary>
    [MethodImpl(Compile.Inline)]
    public uint Draw(uint cell, uint coin) => outcomes[2 * cell + (coin < bars[cell] ? 0u : 1u)];
}
