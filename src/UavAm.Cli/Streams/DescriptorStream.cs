using System.Runtime.InteropServices;

namespace UavAm.Cli;

/// <summary>
/// A standard stream on Unix. The console's own streams hide a closed pipe, so that a long run would go on for nobody,
/// and a FileStream fails on a pipe that does not block. Neither notices a stream that the caller closed.
/// </summary>
internal sealed partial class DescriptorStream(int descriptor, string name) : ForwardStream(FileAccess.ReadWrite)
{
    private const int BrokenPipe = 32;
    private const int Interrupted = 4;
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;
    private const short Readable = 1;
    private const short Writable = 4;

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    // The runtime takes a free number for a file of its own, and marks it so. An inherited one never has that mark.
    private readonly bool isOpen = (Fcntl(descriptor, GetDescriptorFlags) & CloseOnExec) == 0;

    /// <summary>Standard input, output or error, by its number.</summary>
    public static Stream Open(int descriptor, string name, Func<Stream> onWindows) =>
        OperatingSystem.IsWindows() ? onWindows() : new DescriptorStream(descriptor, name);

    public static bool IsBrokenPipe(IOException error) =>
        OperatingSystem.IsWindows() ? WindowsStreams.IsBrokenPipe(error) : error.HResult == BrokenPipe;

    public override int Read(Span<byte> buffer)
    {
        ThrowIfClosed();
        while (true)
        {
            var count = ReadSome(descriptor, buffer, (nuint)buffer.Length);
            if (count >= 0)
            {
                return (int)count;
            }

            WaitOrThrow(Readable);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            ThrowIfClosed();
            var count = WriteSome(descriptor, buffer, (nuint)buffer.Length);
            if (count >= 0)
            {
                buffer = buffer[(int)count..];
            }
            else
            {
                WaitOrThrow(Writable);
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadSome(int descriptor, Span<byte> buffer, nuint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> buffer, nuint count);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    private void ThrowIfClosed()
    {
        if (!isOpen)
        {
            throw new IOException($"{name} is closed; it must be open.");
        }
    }

    /// <summary>After a failed call: waits if it should be tried again, and otherwise throws its error.</summary>
    private void WaitOrThrow(short awaited)
    {
        var error = Marshal.GetLastPInvokeError();
        if (error != WouldBlock && error != Interrupted)
        {
            throw new IOException($"{name}: {Marshal.GetPInvokeErrorMessage(error)}", error);
        }

        // If this wait fails, the next call says why.
        var request = new PollRequest(descriptor, awaited, Happened: 0);
        _ = Poll(ref request, count: 1, timeoutMs: -1);
    }

    /// <summary>C's <c>struct pollfd</c>.</summary>
    private readonly record struct PollRequest(int Descriptor, short Awaited, short Happened);
}
