using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace UavAm.Native;

/// <summary>Each thread's last message, in memory that does not move. Nothing here throws.</summary>
internal static unsafe class LastError
{
    private const int Capacity = 4096;

    [ThreadStatic]
    private static byte[]? text;

    /// <summary>The message, or an empty one before the thread's first failure.</summary>
    public static byte* Pointer
    {
        get
        {
            var message = text ?? "\0"u8;
            return (byte*)Unsafe.AsPointer(ref Unsafe.AsRef(in message[0]));
        }
    }

    public static Status Set(PlanError error) =>
        Set(error is NoPlan ? Status.NoPlan : Status.BadInput, Reply.Plain(error.Message));

    public static Status Set(Status status, string message)
    {
        try
        {
            text ??= GC.AllocateArray<byte>(Capacity, pinned: true);
            Utf8.FromUtf16(message, text.AsSpan(..^1), out _, out var written);
            text[written] = 0;
            return status;
        }
        catch (OutOfMemoryException)
        {
            return Status.Internal;
        }
    }
}
