namespace UavAm.Simulation;

/// <summary>How the vector code is compiled.</summary>
internal static class Compile
{
    /// <summary>A function of one vector, which must cost no call.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop over a batch: optimised from its first call, and with the registers to itself. Keep it to one sine and
    /// cosine. In a longer one the compiler stops inlining, and it runs five times as slowly.
    /// </summary>
    public const MethodImplOptions AsLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
