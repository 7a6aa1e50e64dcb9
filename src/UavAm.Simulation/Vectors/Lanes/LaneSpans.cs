using System.Runtime.InteropServices;

namespace UavAm.Simulation;

/// <summary>Shows a span of vectors lane by lane, for the steps that look up a table or are rarely taken.</summary>
internal static class LaneSpans
{
    public static Span<float> AsFloats<TF>(this Span<TF> vectors)
        where TF : unmanaged => MemoryMarshal.Cast<TF, float>(vectors);

    public static Span<uint> AsWords<TW>(this Span<TW> vectors)
        where TW : unmanaged => MemoryMarshal.Cast<TW, uint>(vectors);
}
