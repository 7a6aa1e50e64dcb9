namespace UavAm.IO;

internal static class InOrder
{
    // A piece of estimates holds about this many antennas together, and at most about this many estimates.
    private const int AntennasPerPiece = 1 << 11;
    private const int EstimatesPerPiece = 256;

    // Enough that no thread waits while the caller reads or writes.
    private const int PiecesPerThread = 4;

    public static int PieceOfEstimates(int antennas) => Math.Min(AntennasPerPiece / antennas, EstimatesPerPiece) + 1;

    /// <summary>
    /// Maps on many threads, a piece to each, while the caller's thread reads the items and takes the results. These
    /// keep their order, and memory does not grow with the input.
    /// </summary>
    public static IEnumerable<TResult> Map<T, TResult>(
        IEnumerable<T> items, int pieceSize, long? threads, Converter<T, TResult> map)
    {
        var mostThreads = (int)Math.Min(threads ?? int.MaxValue, Environment.ProcessorCount);
        return mostThreads == 1
            ? items.Select(map.Invoke)
            : Ahead(items.Chunk(pieceSize), mostThreads, piece => Array.ConvertAll(piece, map)).SelectMany(all => all);
    }

    private static IEnumerable<TResult> Ahead<T, TResult>(IEnumerable<T> pieces, int threads, Func<T, TResult> map)
    {
        var workers = new TaskFactory(
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        var started = new Queue<Task<TResult>>();
        foreach (var piece in pieces)
        {
            started.Enqueue(workers.StartNew(() => map(piece)));
            while (started.TryPeek(out var first) && (first.IsCompleted || started.Count > PiecesPerThread * threads))
            {
                yield return started.Dequeue().GetAwaiter().GetResult();
            }
        }

        foreach (var task in started)
        {
            yield return task.GetAwaiter().GetResult();
        }
    }
}
