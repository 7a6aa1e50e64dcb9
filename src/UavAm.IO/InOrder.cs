namespace UavAm.IO;

internal static class InOrder
{
    // Estimates in memory at once hold about this many antennas together, and are at most about this many.
    private const int AntennasPerChunk = 1 << 14;
    private const int EstimatesPerChunk = 2048;

    public static int ChunkOfEstimates(int antennas) => Math.Min(AntennasPerChunk / antennas, EstimatesPerChunk) + 1;

    /// <summary>
    /// Maps on many threads, a chunk at a time, so that the results keep their order and memory does not grow with the
    /// input.
    /// </summary>
    public static IEnumerable<TResult> Map<T, TResult>(
        IEnumerable<T> items, int chunkSize, long? threads, Func<T, TResult> map)
    {
        var mostThreads = (int)Math.Min(threads ?? int.MaxValue, Environment.ProcessorCount);
        var options = new ParallelOptions { MaxDegreeOfParallelism = mostThreads };
        foreach (var chunk in items.Chunk(chunkSize))
        {
            var results = new TResult[chunk.Length];
            Parallel.For(0, chunk.Length, options, i => results[i] = map(chunk[i]));
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }
}
