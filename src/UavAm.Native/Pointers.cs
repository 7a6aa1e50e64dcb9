using static UavAm.Native.Header;

namespace UavAm.Native;

/// <summary>What every function of uavam.h does with its pointers and lengths.</summary>
internal static unsafe class Pointers
{
    private static long lastHandle;

    /// <summary>A handle is a number that is never used twice, not an address, so a stale one is refused.</summary>
    public static nint NewHandle() => (nint)Interlocked.Increment(ref lastHandle);

    public static void Clear<T>(T* result)
        where T : unmanaged
    {
        if (result is not null)
        {
            *result = default;
        }
    }

    public static Span<T> SpanOf<T>(T* items, nuint count)
        where T : unmanaged => new(items, (int)Math.Min(count, int.MaxValue));

    public static ValueList<PlanStep> StepsAt(Step* steps, nuint count) =>
        [.. SpanOf(steps, count).ToArray().Select(step => step.ToPlanStep())];

    public static Status Null(string names) =>
        LastError.Set(Status.NullPointer, $"A pointer is NULL; {names} must all be given.");

    public static Status? TooMany(string name, nuint value, int most, uint least = 0) =>
        value > (nuint)most || value < least
            ? LastError.Set(Status.BadInput, Invariant($"{name} is {value}; it must be from 1 to {most}."))
            : null;

    public static Status TooShort(int capacity, int needed) =>
        LastError.Set(Status.BufferTooSmall, Invariant($"capacity is {capacity}; it must be at least {needed}."));

    /// <summary>Stores the length that is needed, and the bytes if they fit.</summary>
    public static Status Copy(Either<PlanError, ValueList<byte>> made, Span<byte> into, ref nuint length)
    {
        if (made.IsLeft)
        {
            return LastError.Set((PlanError)made);
        }

        var bytes = (ValueList<byte>)made;
        length = (nuint)bytes.Count;
        return bytes.Span.TryCopyTo(into) ? Status.Ok : TooShort(into.Length, bytes.Count);
    }
}
