using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>
/// The forecasts that wait for their slot's report. If there are too many, only some are ever scored.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct OpenForecasts
{
    private InlineArray16<Forecast> waiting;
    private int count;

    public readonly int Count => count;

    /// <summary>With no room, it takes the place of the one that is furthest ahead.</summary>
    public void Add(in Forecast forecast)
    {
        var hasRoom = count < ((Span<Forecast>)waiting).Length;
        waiting[hasRoom ? count++ : NearestTo(long.MaxValue)] = forecast;
    }

    /// <summary>Drops those that a report has passed, and gives the one that it is the nearest report to.</summary>
    public Forecast? Close(long slot, long sinceLast)
    {
        var nearest = NearestTo(slot);
        var isMet = count > 0 && 2 * Math.Abs(waiting[nearest].Slot - slot) <= sinceLast;
        Forecast? met = isMet ? waiting[nearest] : null;
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if (waiting[i].Slot > slot && !(isMet && i == nearest))
            {
                waiting[kept++] = waiting[i];
            }
        }

        count = kept;
        return met;
    }

    private readonly int NearestTo(long slot)
    {
        var nearest = 0;
        for (var i = 1; i < count; i++)
        {
            nearest = Math.Abs(slot - waiting[i].Slot) < Math.Abs(slot - waiting[nearest].Slot) ? i : nearest;
        }

        return nearest;
    }
}
