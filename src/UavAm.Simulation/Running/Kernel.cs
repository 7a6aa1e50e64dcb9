namespace UavAm.Simulation;

/// <summary>
/// Runs trials in blocks. A block's random numbers depend on the seed and its index alone, so any thread may run it.
/// </summary>
internal abstract class Kernel
{
    /// <summary>Trials in a block: about a millisecond of work or less. It must not depend on the machine.</summary>
    public abstract int BlockSize { get; }

    /// <summary>What one trial counts, for each estimate that the kernel makes.</summary>
    public abstract IReadOnlyList<(long Symbols, int Rate)> Outputs { get; }

    /// <summary>The importance weight of every trial.</summary>
    public virtual double Weight => 1;

    /// <summary>Adds the block's errors to one tally for each output.</summary>
    public abstract void Run(ref Dice dice, int trials, Span<Tally> tallies);

    protected static int BlockFor(double workPerTrial) => (int)Math.Clamp(262_144 / workPerTrial, 1, 16_384);
}
