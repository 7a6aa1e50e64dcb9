using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using static UavAm.Native.Header;
using static UavAm.Native.Pointers;

namespace UavAm.Native;

/// <summary>
/// The adapter's functions of uavam.h. The caller's struct has all that changes, and a handle to the rest.
/// </summary>
internal static unsafe class AdapterExports
{
    private static readonly ConcurrentDictionary<nint, AdaptedLink> Links = new();

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_create_v2")]
    public static Status Create(nint scenarioJson, Adapter* adapter)
    {
        try
        {
            Clear(adapter);
            if (scenarioJson == 0 || adapter is null)
            {
                return Null("scenario_json and adapter");
            }

            var made = ScenarioJson.Read(Marshal.PtrToStringUTF8(scenarioJson)!).Bind(AdaptedLink.Of);
            if (made.Case is not AdaptedLink link)
            {
                return LastError.Set((PlanError)made);
            }

            adapter->Handle = NewHandle();
            Links[adapter->Handle] = link;
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Failed(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_free")]
    public static void Free(Adapter* adapter) => Links.TryRemove(adapter is null ? 0 : adapter->Handle, out _);

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_observe")]
    public static Status Observe(Adapter* adapter, long slot, double sinrDb, double* powerDbm, int isEstimate)
    {
        try
        {
            if (LinkOf(adapter) is not { } link)
            {
                return Unknown(adapter);
            }

            adapter->State.Observe(link, slot, sinrDb, powerDbm is null ? null : *powerDbm, isEstimate != 0);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Failed(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_decide_v2")]
    public static Status Decide(Adapter* adapter, long slot, int resourceBlocks, Decided* decision)
    {
        try
        {
            Clear(decision);
            if (decision is null || LinkOf(adapter) is not { } link)
            {
                return decision is null ? Null("adapter and decision") : Unknown(adapter);
            }

            *decision = Decided.Of(adapter->State.Decide(link, slot, resourceBlocks == 0 ? null : resourceBlocks));
            adapter->BiasDb = adapter->State.BiasDb;
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Failed(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "uavam_adapter_acknowledge_v2")]
    public static Status Acknowledge(Adapter* adapter, Decided* decision, int isDecoded)
    {
        try
        {
            if (decision is null || LinkOf(adapter) is null)
            {
                return decision is null ? Null("adapter and decision") : Unknown(adapter);
            }

            adapter->State.Acknowledge(decision->ToPick(), isDecoded != 0);
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Failed(error);
        }
    }

    private static AdaptedLink? LinkOf(Adapter* adapter) =>
        adapter is not null && Links.TryGetValue(adapter->Handle, out var link) ? link : null;

    private static Status Unknown(Adapter* adapter) => adapter is null
        ? LastError.Set(Status.NullPointer, "A pointer is NULL; adapter must be given.")
        : LastError.Set(Status.BadHandle, "adapter is freed or unknown; it must come from uavam_adapter_create.");

    private static Status Failed(Exception error) =>
        LastError.Set(error is ArgumentException ? Status.BadInput : Status.Internal, error.Message);
}
