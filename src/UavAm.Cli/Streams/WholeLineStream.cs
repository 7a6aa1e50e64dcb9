namespace UavAm.Cli;

/// <summary>
/// Passes on whole lines only, until it is flushed, so that a run that is stopped leaves no row cut short.
/// </summary>
internal sealed class WholeLineStream(Stream target) : ForwardStream(FileAccess.Write)
{
    // A pipe on Linux takes this many bytes whole or not at all.
    private const int AtomicLength = 4096;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly byte[] pending = new byte[AtomicLength];
    private readonly Lock writing = new();
    private int length;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var taken = Math.Min(buffer.Length, pending.Length - length);
            buffer[..taken].CopyTo(pending.AsSpan(length));
            buffer = buffer[taken..];
            length += taken;
            if (length == pending.Length)
            {
                var lastBreak = pending.AsSpan().LastIndexOf((byte)'\n');
                PassOn(lastBreak >= 0 ? lastBreak + 1 : length);
            }
        }
    }

    public override void Flush() => PassOn(length);

    /// <summary>
    /// Waits for a write that is under way, and holds back all later ones, as the process is about to end.
    /// A write that waits for a full pipe has written nothing, so it is not waited for long.
    /// </summary>
    public void Seal() => _ = writing.TryEnter(LongestWait);

    private void PassOn(int count)
    {
        lock (writing)
        {
            target.Write(pending.AsSpan(0, count));
        }

        pending.AsSpan(count..length).CopyTo(pending);
        length -= count;
    }
}
