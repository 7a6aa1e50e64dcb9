using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using static UavAm.Native.Header;

namespace UavAm.Native;

/// <summary>
/// The caller's functions as rules of a flight. They are called one at a time, and never once it is left.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Work that is left behind still looks at the token.")]
internal sealed unsafe class CallersRules(OwnRule[] rules)
{
    private readonly CancellationTokenSource abandon = new();
    private readonly Lock calling = new();
    private Step[]? room;

    public CancellationToken Abandoned => abandon.Token;

    public Dictionary<string, Func<Observation, Grant>> ByName => rules
        .GroupBy(rule => Marshal.PtrToStringUTF8(rule.Name)!)
        .ToDictionary(same => same.Key, Func<Observation, Grant> (same) => seen => Ask(same.Last(), seen));

    /// <summary>Waits for a call that is under way.</summary>
    public void Abandon()
    {
        abandon.Cancel();
        calling.Enter();
        calling.Exit();
    }

    private Grant Ask(OwnRule rule, Observation seen)
    {
        var (timeS, (gain, powerDbm, isEstimate), speedMps, blocks, startS, endS, maxDbm) = seen;
        var report = new Measured(gain, powerDbm, isEstimate ? 1 : 0);
        var shown = new Seen(timeS, report, speedMps, blocks.Count, seen.Losses, startS, endS, maxDbm);
        var decide = (delegate* unmanaged<nint, Seen*, Step*, nuint, Decided*, int>)rule.Decide;
        var decided = default(Decided);
        lock (calling)
        {
            Abandoned.ThrowIfCancellationRequested();
            fixed (Step* steps = room ??= new Step[Limits.FeedbackSlots])
            {
                var code = decide(rule.Context, &shown, steps, (nuint)room.Length, &decided);
                if (code != 0 || (uint)decided.StepCount > room.Length)
                {
                    abandon.Cancel();
                    Abandoned.ThrowIfCancellationRequested();
                }

                return new(Pointers.StepsAt(steps, (nuint)decided.StepCount), decided.IsEstimateDue != 0);
            }
        }
    }
}
