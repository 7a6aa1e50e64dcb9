namespace UavAm.Simulation;

/// <summary>
/// Runs trials in blocks. A block's random numbers depend on the seed and its index alone, so any thread may run it.
/// </summary>
/// <param name="blockSize">Trials in a block: about a millisecond of work or less, on whatever machine.</param>
/// <param name="outputs">What one trial counts, for each estimate that the kernel makes.</param>
internal abstract class Kernel(int blockSize, params (long Symbols, int Rate)[] outputs)
{
    public int BlockSize => blockSize;

    public IReadOnlyList<(long Symbols, int Rate)> Outputs => outputs;

    /// <summary>The importance weight of every trial.</summary>
    public virtual double Weight => 1;

    /// <summary>Adds the block's errors to one tally for each output.</summary>
    public abstract void Run(ref RandomStream stream, int trials, Span<Tally> tallies);

    protected static int BlockFor(double workPerTrial) => (int)Math.Clamp(262_144 / workPerTrial, 1, 16_384);
}
