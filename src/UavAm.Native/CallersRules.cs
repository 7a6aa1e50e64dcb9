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
        var decide = (delegate* unmanaged<nint, Seen*, Granted*, int>)rule.Decide;
        var granted = new Granted(Mcs: -1, IsEstimateDue: 0, seen.MaxPowerDbm, Bler: double.NaN);
        lock (calling)
        {
            Abandoned.ThrowIfCancellationRequested();
            fixed (Heard* feedback = seen.Feedback.Select(Heard.Of).ToArray())
            {
                var sinrDb = seen.SinrDb ?? double.NaN;
                var count = (nuint)seen.Feedback.Count;
                var shown = new Seen(seen.Slot, seen.TimeS, sinrDb, seen.MaxPowerDbm, (nint)feedback, count);
                if (decide(rule.Context, &shown, &granted) != 0)
                {
                    abandon.Cancel();
                    Abandoned.ThrowIfCancellationRequested();
                }
            }
        }

        return new(granted.Mcs == -1 ? null : granted.Mcs, granted.PowerDbm, granted.IsEstimateDue != 0)
        {
            Bler = granted.Bler,
        };
    }
}
