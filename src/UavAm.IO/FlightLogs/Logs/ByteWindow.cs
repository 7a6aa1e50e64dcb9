namespace UavAm.IO;

/// <summary>A stream's next bytes, so that a reader can look ahead before it trusts them.</summary>
/// <param name="input">The stream.</param>
/// <param name="reach">How far it must be able to look.</param>
internal sealed class ByteWindow(Stream input, int reach)
{
    private readonly byte[] buffer = new byte[2 * reach];
    private int start;
    private int end;
    private bool isAtEnd;

    /// <summary>How many bytes have been passed.</summary>
    public long Position { get; private set; }

    /// <summary>At least its reach of them, or all that are left. They are good until the next are asked for.</summary>
    public ArraySegment<byte> Ahead()
    {
        if (end - start < reach && !isAtEnd)
        {
            buffer.AsSpan(start..end).CopyTo(buffer);
            end -= start;
            start = 0;
            end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
            isAtEnd = end < buffer.Length;
        }

        return new(buffer, start, end - start);
    }

    /// <summary>Passes some of the bytes that are ahead.</summary>
    public void Skip(int count)
    {
        start += count;
        Position += count;
    }
}
