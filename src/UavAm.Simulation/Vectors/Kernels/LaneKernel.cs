namespace UavAm.Simulation;

/// <summary>A kernel with a trial in each lane, which runs its block a batch at a time.</summary>
internal abstract class LaneKernel<TF, TW> : Kernel
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private const int BatchSize = 1024;

    public sealed override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        Span<byte> stack = stackalloc byte[Batch<TF, TW>.BytesFor(BatchSize)];
        var noise = new LaneNoise<TF, TW>(ref dice, stackalloc uint[LaneNoise<TF, TW>.StateWords]);
        for (var done = 0; done < trials; done += BatchSize)
        {
            Run(new Batch<TF, TW>(stack, Math.Min(BatchSize, trials - done)), ref noise, tallies);
        }
    }

    /// <summary>The trials in a block, where sending one symbol of QAM is a work of 1.</summary>
    protected static int LanesFor(double workPerTrial)
    {
        const int Grain = Batch<TF, TW>.Grain;
        return Grain * (int)Math.Max(65_536 / workPerTrial / Grain, 1);
    }

    protected static double WorkOf(OperatingPoint point) => (double)Slicer.Work(point.Constellation) / Slicer.LeastWork;

    protected abstract void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies);
}
