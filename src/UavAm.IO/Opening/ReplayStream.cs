namespace UavAm.IO;

/// <summary>A pipe with the bytes that were already taken from it put back in front.</summary>
internal sealed class ReplayStream(byte[] taken, Stream rest) : ForwardStream(FileAccess.Read)
{
    private readonly MemoryStream first = new(taken);

    public override int Read(Span<byte> buffer)
    {
        var count = first.Read(buffer);
        return count > 0 ? count : rest.Read(buffer);
    }
}
