using System.Runtime.InteropServices;
using System.Text;
using static UavAm.Native.Header;

namespace UavAm.Native;

/// <summary>Runs a request in JSON, and gives its result and its notes as data.</summary>
internal static unsafe class Requests
{
    public const int MostInputs = 10_000;

    private const int LookEveryMs = 20;

    /// <summary>The work has a thread and copies of its own, so it can be left behind when the caller stops.</summary>
    public static Status Run(
        string request, ReadOnlySpan<Input> inputs, ReadOnlySpan<OwnRule> rules, int* stop, ref Texts result)
    {
        var files = new InputFiles();
        foreach (var (name, bytes, length) in inputs)
        {
            if (name == 0 || bytes == 0)
            {
                return LastError.Set(Status.NullPointer, "A pointer is NULL; each input must have a name and bytes.");
            }

            if (length > (nuint)Array.MaxLength)
            {
                return LastError.Set(Status.BadInput, "An input is too long; it must be under 2 GiB.");
            }

            files.InMemory[Marshal.PtrToStringUTF8(name)!] = new Span<byte>((void*)bytes, (int)length).ToArray();
        }

        if (Array.Exists(rules.ToArray(), rule => rule.Name == 0 || rule.Decide == 0))
        {
            return LastError.Set(Status.NullPointer, "A pointer is NULL; each rule must have a name and decide.");
        }

        var callers = new CallersRules(rules.ToArray());
        var byName = callers.ByName;
        var run = Task.Factory.StartNew(
            () => Reply.To(request, files, byName, callers.Abandoned), TaskCreationOptions.LongRunning);
        while (!run.IsCompleted && !Many.IsSet(stop))
        {
            Task.WaitAny([run], LookEveryMs);
        }

        if (!run.IsCompleted || callers.Abandoned.IsCancellationRequested)
        {
            callers.Abandon();
            return Many.Stopped();
        }

        var reply = run.Result;
        var picture = reply.Svg is null ? 0 : Copy(Encoding.UTF8.GetBytes(reply.Svg));
        result = new(Copy(reply.Output), (nuint)reply.Output.Count, Copy(Encoding.UTF8.GetBytes(reply.Notes)), picture);
        return reply.Ending.Match(Left: LastError.Set, Right: outcome => outcome switch
        {
            Outcome.Refuted => LastError.Set(Status.Refuted, "The plan, or a rule's limit, does not hold."),
            Outcome.PartlyRead => LastError.Set(Status.BadInput, "Some rows could not be read."),
            Outcome.Undecided => LastError.Set(Status.Undecided, "The plan is neither proved nor refuted."),
            _ => Status.Ok,
        });
    }

    /// <summary>With a zero after it, in memory that <c>uavam_free_result</c> frees.</summary>
    private static nint Copy(ReadOnlySpan<byte> bytes)
    {
        var copy = NativeMemory.AllocZeroed((nuint)bytes.Length + 1);
        bytes.CopyTo(new(copy, bytes.Length));
        return (nint)copy;
    }
}
