namespace UavAm.Simulation;

/// <summary>How the vector code is compiled.</summary>
internal static class Compile
{
    /// <summary>A function of one vector, which must cost no call.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A loop over a batch: optimised from its first call, and with the registers to itself.</summary>
    public const MethodImplOptions AsLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
