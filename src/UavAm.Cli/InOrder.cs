namespace UavAm.Cli;

internal static class InOrder
{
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
