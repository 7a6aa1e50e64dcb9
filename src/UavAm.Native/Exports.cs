using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using static UavAm.Native.Header;
using static UavAm.Native.Pointers;

namespace UavAm.Native;

/// <summary>
/// The functions of uavam.h. Each checks its pointers and lengths, and catches everything, as an exception that
/// reached C would end the process.
/// </summary>
internal static unsafe class Exports
{
    private static readonly ConcurrentDictionary<nint, PreparedPlanner> Planners = new();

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

            *planner = NewHandle();
            Planners[*planner] = (PreparedPlanner)prepared;
            return Status.Ok;
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_last_error")]
    public static byte* Error() => LastError.Pointer;

    [UnmanagedCallersOnly(EntryPoint = "uavam_free")]
    public static void Free(nint planner) => Planners.TryRemove(planner, out _);

    [UnmanagedCallersOnly(EntryPoint = "uavam_plan_v2")]
    public static Status Plan(
        nint planner, Complex* h, nuint antennas, double* snrDb, Step* steps, nuint capacity, Frame* frame)
    {
        try
        {
            Clear(frame);
            if (planner == 0 || h is null || steps is null || frame is null)
            {
                return Null("planner, estimate, steps and frame");
            }

            return Find(planner, out var prepared)
                ?? TooMany(nameof(antennas), antennas, Limits.Antennas)
                ?? Calls.Plan(prepared, SpanOf(h, antennas), Optional(snrDb), SpanOf(steps, capacity), out *frame);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_check_v2")]
    public static Status Check(
        nint planner, Complex* h, nuint antennas, double* snrDb, Step* steps, nuint count, Figures* report)
    {
        try
        {
            Clear(report);
            if (planner == 0 || h is null || steps is null || report is null)
            {
                return Null("planner, estimate, steps and report");
            }

            return Find(planner, out var prepared)
                ?? TooMany(nameof(antennas), antennas, Limits.Antennas)
                ?? TooMany(nameof(count), count, Limits.Steps)
                ?? Calls.Check(
                    prepared.Scenario, [.. SpanOf(h, antennas)], Optional(snrDb), StepsAt(steps, count), ref *report);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_encode_v2")]
    public static Status Encode(nint planner, Step* steps, nuint count, byte* message, nuint capacity, nuint* length)
    {
        try
        {
            Clear(length);
            if (planner == 0 || steps is null || message is null || length is null)
            {
                return Null("planner, steps, message and length");
            }

            return Find(planner, out var prepared)
                ?? TooMany(nameof(count), count, Limits.Steps)
                ?? Copy(
                    FeedbackMessage.Encode(new(prepared.Scenario, StepsAt(steps, count))),
                    SpanOf(message, capacity),
                    ref *length);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_decode")]
    public static Status Decode(byte* message, nuint length, Step* steps, nuint capacity, nuint* count, double* endS)
    {
        try
        {
            Clear(count);
            return message is null || steps is null || count is null || endS is null
                ? Null("message, steps, count and end_s")
                : Calls.Decode(SpanOf(message, length), SpanOf(steps, capacity), ref *count, ref *endS);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_scale")]
    public static Status Scale(nint name, double meanPower, int areSigned, int normalise, int keep, double* factor)
    {
        try
        {
            if (name == 0 || factor is null)
            {
                return Null("name and factor");
            }

            var options = new IO.ChannelOptions { Normalise = normalise != 0, KeepScale = keep != 0 };
            var scale = IO.ChannelScale.Of(Marshal.PtrToStringUTF8(name)!, meanPower, areSigned != 0, options);
            *factor = scale.IfLeft(0.0);
            return scale.Match(Right: _ => Status.Ok, Left: LastError.Set);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_plan_many")]
    public static Status PlanMany(
        nint planner, Complex* h, nuint count, nuint antennas, int threads, int* stop, Row* rows)
    {
        try
        {
            if (planner == 0 || h is null || rows is null)
            {
                return Null("planner, estimates and rows");
            }

            return Find(planner, out var prepared)
                ?? TooMany(nameof(antennas), antennas, Limits.Antennas, least: 1)
                ?? new Many(count, threads, stop).Plan(prepared, h, (int)antennas, rows);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_failure")]
    public static Status Failure(nint planner, Question* queries, nuint count, int threads, int* stop, double* chances)
    {
        try
        {
            if (planner == 0 || queries is null || chances is null)
            {
                return Null("planner, queries and chances");
            }

            return Find(planner, out var prepared)
                ?? new Many(count, threads, stop).Failure(prepared, queries, chances);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_run_v2")]
    public static Status Run(nint request, Input* inputs, nuint count, int* stop, Texts* result) =>
        RunWith(request, inputs, count, rules: null, ruleCount: 0, stop, result);

    [UnmanagedCallersOnly(EntryPoint = "uavam_run_with_rules_v2")]
    public static Status RunWithRules(
        nint request, Input* inputs, nuint count, OwnRule* rules, nuint ruleCount, int* stop, Texts* result) =>
        RunWith(request, inputs, count, rules, ruleCount, stop, result);

    [UnmanagedCallersOnly(EntryPoint = "uavam_free_result")]
    public static void FreeResult(Texts* result)
    {
        if (result is not null)
        {
            NativeMemory.Free((void*)result->Output);
            NativeMemory.Free((void*)result->Notes);
            NativeMemory.Free((void*)result->Svg);
            *result = default;
        }
    }

    private static Status RunWith(
        nint request, Input* inputs, nuint count, OwnRule* rules, nuint ruleCount, int* stop, Texts* result)
    {
        try
        {
            Clear(result);
            if (request == 0 || result is null || (inputs is null && count > 0) || (rules is null && ruleCount > 0))
            {
                return Null("request_json, any inputs, any rules and result");
            }

            return TooMany("input_count", count, Requests.MostInputs)
                ?? TooMany("rule_count", ruleCount, Requests.MostInputs)
                ?? Requests.Run(
                    Marshal.PtrToStringUTF8(request)!,
                    SpanOf(inputs, count),
                    SpanOf(rules, ruleCount),
                    stop,
                    ref *result);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    private static double? Optional(double* value) => value is null ? null : *value;

    private static Status? Find(nint planner, out PreparedPlanner prepared) =>
        Planners.TryGetValue(planner, out prepared!)
            ? null
            : LastError.Set(Status.BadHandle, "planner is freed or unknown; it must come from uavam_create.");
}
