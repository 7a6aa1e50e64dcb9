namespace UavAm.Functional;

/// <summary>How the look-ups of a prepared plan are compiled.</summary>
internal static class HotPath
{
    /// <summary>The runtime inlines these once it has seen them run. A native build must be told to.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
