using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;

namespace UavAm.Native;

/// <summary>
/// The functions of uavam.h. Each checks its pointers and lengths, and catches everything, as an exception that
/// reached C would end the process.
/// </summary>
internal static unsafe class Exports
{
    // A handle is a number that is never used twice, not an address, so a stale one is refused.
    private static readonly ConcurrentDictionary<nint, PreparedPlanner> Planners = new();
    private static long lastHandle;

    [UnmanagedCallersOnly(EntryPoint = "uavam_create")]
    public static Status Create(byte* scenarioJson, nint* planner)
    {
        try
        {
            Clear(planner);
            if (scenarioJson is null || planner is null)
            {
                return Null("scenario_json and planner");
            }

            var json = Marshal.PtrToStringUTF8((nint)scenarioJson)!;
            var prepared = ScenarioJson.Read(json).Bind(PreparedPlanner.Prepare);
            if (prepared.IsLeft)
            {
                return LastError.Set((PlanError)prepared);
            }

            *planner = (nint)Interlocked.Increment(ref lastHandle);
            Planners[*planner] = (PreparedPlanner)prepared;
            return Status.Ok;
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_plan")]
    public static Status Plan(
        nint planner, Complex* h, nuint antennas, double* snrDb, PlanStep* steps, nuint most, NativeFrame* frame) =>
        PlanAny(planner, h, antennas, snrDb, steps, most, frame);

    [UnmanagedCallersOnly(EntryPoint = "uavam_check")]
    public static Status Check(
        nint planner, Complex* h, nuint antennas, double* snrDb, PlanStep* steps, nuint count, NativeReport* into) =>
        CheckAny(planner, h, antennas, snrDb, steps, count, into);

    [UnmanagedCallersOnly(EntryPoint = "uavam_encode")]
    public static Status Encode(
        nint planner, PlanStep* steps, nuint count, byte* message, nuint capacity, nuint* length) =>
        EncodeAny(planner, steps, count, message, capacity, length);

    [UnmanagedCallersOnly(EntryPoint = "uavam_plan_modes")]
    public static Status PlanModes(
        nint planner, Complex* h, nuint antennas, double* snrDb, CodedStep* steps, nuint most, NativeFrame* frame) =>
        PlanAny(planner, h, antennas, snrDb, steps, most, frame);

    [UnmanagedCallersOnly(EntryPoint = "uavam_check_modes")]
    public static Status CheckModes(
        nint planner, Complex* h, nuint antennas, double* snrDb, CodedStep* steps, nuint count, NativeReport* into) =>
        CheckAny(planner, h, antennas, snrDb, steps, count, into);

    [UnmanagedCallersOnly(EntryPoint = "uavam_encode_modes")]
    public static Status EncodeModes(
        nint planner, CodedStep* steps, nuint count, byte* message, nuint capacity, nuint* length) =>
        EncodeAny(planner, steps, count, message, capacity, length);

    [UnmanagedCallersOnly(EntryPoint = "uavam_last_error")]
    public static byte* Error() => LastError.Pointer;

    [UnmanagedCallersOnly(EntryPoint = "uavam_free")]
    public static void Free(nint planner) => Planners.TryRemove(planner, out _);

    private static Status PlanAny<TStep>(
        nint planner, Complex* h, nuint antennas, double* snrDb, TStep* steps, nuint capacity, NativeFrame* frame)
        where TStep : unmanaged
    {
        try
        {
            Clear(frame);
            if (planner == 0 || h is null || steps is null || frame is null)
            {
                return Null("planner, estimate, steps and frame");
            }

            if (!Planners.TryGetValue(planner, out var prepared))
            {
                return Stale();
            }

            return WrongKind<TStep>(prepared)
                ?? TooMany(nameof(antennas), antennas, Limits.Antennas)
                ?? Calls.Plan(prepared, SpanOf(h, antennas), Optional(snrDb), SpanOf(steps, capacity), out *frame);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    private static Status CheckAny<TStep>(
        nint planner, Complex* h, nuint antennas, double* snrDb, TStep* steps, nuint count, NativeReport* report)
        where TStep : unmanaged
    {
        try
        {
            Clear(report);
            if (planner == 0 || h is null || steps is null || report is null)
            {
                return Null("planner, estimate, steps and report");
            }

            if (!Planners.TryGetValue(planner, out var prepared))
            {
                return Stale();
            }

            return WrongKind<TStep>(prepared)
                ?? TooMany(nameof(antennas), antennas, Limits.Antennas)
                ?? TooMany(nameof(count), count, Limits.Steps)
                ?? Calls.Check(prepared.Scenario, Copy(h, antennas), Optional(snrDb), Copy(steps, count), ref *report);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    private static Status EncodeAny<TStep>(
        nint planner, TStep* steps, nuint count, byte* message, nuint capacity, nuint* length)
        where TStep : unmanaged
    {
        try
        {
            Clear(length);
            if (planner == 0 || steps is null || message is null || length is null)
            {
                return Null("planner, steps, message and length");
            }

            if (!Planners.TryGetValue(planner, out var prepared))
            {
                return Stale();
            }

            return WrongKind<TStep>(prepared)
                ?? TooMany(nameof(count), count, Limits.Steps)
                ?? Calls.Encode(
                    Calls.Document(prepared.Scenario, Copy(steps, count)), SpanOf(message, capacity), ref *length);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    private static Status? WrongKind<TStep>(PreparedPlanner planner) =>
        (planner.Scenario.IsCoded, typeof(TStep) == typeof(CodedStep)) switch
        {
            (true, false) => LastError.Set(Status.BadInput, "The scenario has modes; call the function named _modes."),
            (false, true) => LastError.Set(Status.BadInput, "The scenario has no modes; call one without _modes."),
            _ => null,
        };

    private static void Clear<T>(T* result)
        where T : unmanaged
    {
        if (result is not null)
        {
            *result = default;
        }
    }

    private static Span<T> SpanOf<T>(T* items, nuint count)
        where T : unmanaged => new(items, (int)Math.Min(count, int.MaxValue));

    private static ValueList<T> Copy<T>(T* items, nuint count)
        where T : unmanaged => ValueList.Create<T>(SpanOf(items, count));

    private static double? Optional(double* value) => value is null ? null : *value;

    private static Status Null(string names) =>
        LastError.Set(Status.NullPointer, $"A pointer is NULL; {names} must all be given.");

    private static Status Stale() =>
        LastError.Set(Status.BadHandle, "planner is freed or unknown; it must come from uavam_create.");

    private static Status? TooMany(string name, nuint value, int most) =>
        value > (nuint)most
            ? LastError.Set(Status.BadInput, Invariant($"{name} is {value}; it must be from 1 to {most}."))
            : null;
}
