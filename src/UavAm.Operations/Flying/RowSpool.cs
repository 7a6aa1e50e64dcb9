using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace UavAm.Operations;

/// <summary>
/// Keeps the rows of some flights in a temporary file until they are printed, as there may be millions.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A report is printed later. The file goes with its handle.")]
internal sealed class RowSpool
{
    /// <summary>The numbers in a row.</summary>
    public const int Width = 9;

    private const int ChunkLength = Width * 4096;

    private readonly Lazy<FileStream> file = new(Open);
    private long length;

    public Part NewPart() => new(this);

    /// <summary>The file has no name from the start, so none is left behind if the process is killed.</summary>
    private static FileStream Open()
    {
        var path = Path.GetTempFileName();
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return stream;
    }

    /// <summary>The rows of one flight. Each flight may add to its own on any thread.</summary>
    public sealed class Part(RowSpool spool)
    {
        private readonly List<long> chunks = [];
        private readonly List<double> newest = [];

        public void Add(params ReadOnlySpan<double?> row)
        {
            foreach (var number in row)
            {
                newest.Add(number ?? double.NaN);
            }

            if (newest.Count == ChunkLength)
            {
                var bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(newest));
                chunks.Add(Interlocked.Add(ref spool.length, bytes.Length) - bytes.Length);
                RandomAccess.Write(spool.file.Value.SafeFileHandle, bytes, chunks[^1]);
                newest.Clear();
            }
        }

        public IEnumerable<double[]> Rows() => chunks.SelectMany(Read).Concat(newest).Chunk(Width);

        private double[] Read(long offset)
        {
            var numbers = new double[ChunkLength];
            spool.file.Value.Position = offset;
            spool.file.Value.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
            return numbers;
        }
    }
}
