using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using static UavAm.Native.Header;
using static UavAm.Native.Pointers;

namespace UavAm.Native;

/// <summary>
/// The adapter's functions of uavam.h. The caller's struct has all that changes, and a handle to the rest.
/// </summary>
internal static unsafe class AdapterExports
{
    private static readonly ConcurrentDictionary<nint, GrantPlanner> Links = new();

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_create")]
    public static Status Create(nint scenarioJson, int feedbackSlots, double* target, Adapter* adapter)
    {
        try
        {
            Clear(adapter);
            if (scenarioJson == 0 || adapter is null)
            {
                return Null("scenario_json and adapter");
            }

            double? aim = target is null ? null : *target;
            var made = ScenarioJson.Read(Marshal.PtrToStringUTF8(scenarioJson)!)
                .Bind(scenario => LinkAdapter.Create(scenario, feedbackSlots, aim));
            if (made.Case is not LinkAdapter { Planner: { } link } fresh)
            {
                return LastError.Set((PlanError)made);
            }

            *adapter = Stored(NewHandle(), fresh);
            Links[adapter->Handle] = link;
            return Status.Ok;
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_free")]
    public static void Free(Adapter* adapter) => Links.TryRemove(adapter is null ? 0 : adapter->Handle, out _);

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_decide")]
    public static Status Decide(
        Adapter* adapter, Measured* report, double speedMps, Step* steps, nuint capacity, Decided* decision)
    {
        try
        {
            Clear(decision);
            return adapter is null || report is null || steps is null || decision is null
                ? Null("adapter, report, steps and decision")
                : Find(adapter, out var own)
                    ?? Decide(own, *report, speedMps, SpanOf(steps, capacity), ref *adapter, ref *decision);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_acknowledge")]
    public static Status Acknowledge(Adapter* adapter, long blocks, long losses)
    {
        try
        {
            if (losses < 0 || losses > blocks)
            {
                var message = Invariant($"losses is {losses}; it must be from 0 to blocks, which is {blocks}.");
                return LastError.Set(Status.BadInput, message);
            }

            if (adapter is null)
            {
                return Null("adapter and its counts");
            }

            if (Find(adapter, out var own) is { } refusal)
            {
                return refusal;
            }

            *adapter = Stored(adapter->Handle, own.Acknowledge(blocks, losses));
            return Status.Ok;
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_encode")]
    public static Status Encode(
        Adapter* adapter, Decided* decision, Step* steps, byte* message, nuint capacity, nuint* length) =>
        Write(adapter, decision, steps, message, capacity, length, FeedbackMessage.Encode);

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_document")]
    public static Status Document(
        Adapter* adapter, Decided* decision, Step* steps, byte* json, nuint capacity, nuint* length) =>
        Write(adapter, decision, steps, json, capacity, length, plan =>
            PlanJson.WriteSteps(plan).Map(text => ValueList.Create<byte>(Encoding.UTF8.GetBytes(text + '\0'))));

    private static Status Decide(
        LinkAdapter own, Measured report, double speedMps, Span<Step> steps, ref Adapter adapter, ref Decided decided)
    {
        var room = Math.Min(steps.Length, own.FeedbackSlots);
        var planned = ArrayPool<PlanStep>.Shared.Rent(room);
        var measured = new ChannelReport(report.Gain, report.PowerDbm, report.IsEstimate != 0);
        var decision = own.Decide(measured, speedMps, planned.AsSpan(0, room));
        for (var i = 0; decision.Status == FrameStatus.Planned && i < decision.StepCount; i++)
        {
            steps[i] = Step.Of(planned[i]);
        }

        ArrayPool<PlanStep>.Shared.Return(planned);
        adapter = Stored(adapter.Handle, decision.Next);
        var isDue = decision.IsEstimateDue ? 1 : 0;
        decided = new(decision.StepCount, isDue, decision.EstimateStartS, decision.EstimateEndS, decision.Seen);
        return decision.Status switch
        {
            FrameStatus.Planned => Status.Ok,
            FrameStatus.NoPlan => LastError.Set(Status.NoPlan, "No mode keeps the limit in these slots."),
            FrameStatus.BufferTooSmall => TooShort(steps.Length, decision.StepCount),
            _ => LastError.Set(Status.BadInput, $"{Given()}; all must be finite, and only power_dbm may be under 0."),
        };

        string Given() =>
            Invariant($"gain is {report.Gain}, power_dbm is {report.PowerDbm} and speed_mps is {speedMps}");
    }

    private static Status Write(
        Adapter* adapter,
        Decided* decided,
        Step* steps,
        byte* into,
        nuint capacity,
        nuint* length,
        Func<PlanDocument, Either<PlanError, ValueList<byte>>> bytesOf)
    {
        try
        {
            Clear(length);
            if (adapter is null || decided is null || steps is null || into is null || length is null)
            {
                return Null("adapter, decision, steps, the buffer and length");
            }

            var count = (nuint)decided->StepCount;
            if ((Find(adapter, out var own) ?? TooMany("step_count", count, own.FeedbackSlots)) is { } refusal)
            {
                return refusal;
            }

            var status = count > 0 ? FrameStatus.Planned : FrameStatus.NoPlan;
            var decision = new Decision(status, own, decided->StepCount) { Seen = decided->Basis };
            var document = decision.ToDocument(StepsAt(steps, count).Span);
            return Copy(document.Bind(bytesOf), SpanOf(into, capacity), ref *length);
        }
        catch (Exception error)
        {
            return LastError.Set(Status.Internal, error.Message);
        }
    }

    private static Adapter Stored(nint handle, LinkAdapter own) =>
        new(handle, own.FeedbackSlots, own.OffsetDb, own.State);

    private static Status? Find(Adapter* adapter, out LinkAdapter own)
    {
        own = Links.TryGetValue(adapter->Handle, out var link) ? new(link, adapter->State) : default;
        return link is null
            ? LastError.Set(Status.BadHandle, "adapter is freed or unknown; it must come from uavam_adapter_create.")
            : null;
    }
}
