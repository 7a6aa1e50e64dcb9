using System.Runtime.InteropServices;
using System.Text;
using UavAm.Cli;
using static UavAm.Native.Header;

namespace UavAm.Native;

/// <summary>The command <c>uavam</c> as a function, so that its flags, defaults and messages exist only once.</summary>
internal static unsafe class Commands
{
    public const int MostArguments = 10_000;

    private const int LookEveryMs = 20;

    /// <summary>The run has a thread and copies of its own, so it can be left behind when the caller stops.</summary>
    public static Status Run(ReadOnlySpan<nint> arguments, ReadOnlySpan<Input> inputs, int* stop, ref Result result)
    {
        if (arguments.Contains(0) || inputs.ToArray().Any(input => input.Name == 0 || input.Bytes == 0))
        {
            return LastError.Set(Status.NullPointer, "A pointer is NULL; each argument and input must be given.");
        }

        if (inputs.ToArray().Any(input => input.Length > (nuint)Array.MaxLength))
        {
            return LastError.Set(Status.BadInput, $"An input is too long; it must be at most {Array.MaxLength} bytes.");
        }

        var words = Array.ConvertAll(arguments.ToArray(), TextAt);
        Dictionary<string, byte[]> files = [];
        foreach (var (name, bytes, length) in inputs)
        {
            files[TextAt(name)] = new ReadOnlySpan<byte>((void*)bytes, (int)length).ToArray();
        }

        // It is not disposed of, since a run that is left behind still looks at it.
        var abandon = new CancellationTokenSource();
        var run = Task.Factory.StartNew(
            () => CapturedRun.Of(words, files, abandon.Token), TaskCreationOptions.LongRunning);
        while (!run.Wait(LookEveryMs))
        {
            if (Many.IsSet(stop))
            {
                abandon.Cancel();
                return Many.Stopped();
            }
        }

        var (code, output, messages, cause) = run.Result;
        result = new(Copy(output), (nuint)output.Count, Copy(Encoding.UTF8.GetBytes(messages)));
        return code == 0 ? Status.Ok : LastError.Set((Status)code, cause);
    }

    private static string TextAt(nint text) => Marshal.PtrToStringUTF8(text)!;

    /// <summary>With a zero after it, in memory that <c>uavam_free_result</c> frees.</summary>
    private static nint Copy(ReadOnlySpan<byte> bytes)
    {
        var copy = NativeMemory.AllocZeroed((nuint)bytes.Length + 1);
        bytes.CopyTo(new(copy, bytes.Length));
        return (nint)copy;
    }
}
