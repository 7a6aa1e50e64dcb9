using System.Runtime.CompilerServices;

namespace UavAm.IO;

/// <summary>
/// Stops a parser that a damaged file's links lead round in a circle: it fails once the file has been read many times
/// over, or before the stack overflows.
/// </summary>
internal sealed class MeteredStream(Stream inner) : ForwardStream(FileAccess.Read)
{
    private const int MostPasses = 64;
    private const int LeastBytes = 1 << 22;

    private long bytesLeft = LeastBytes + MostPasses * inner.Length;

    public override bool CanSeek => true;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var count = inner.Read(buffer);
        bytesLeft -= Math.Max(count, 1);
        return bytesLeft >= 0 ? count : throw new InvalidDataException("The file is read over and over.");
    }
}
