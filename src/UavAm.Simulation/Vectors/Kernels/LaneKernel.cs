namespace UavAm.Simulation;

/// <summary>A kernel with a trial in each lane, which runs its block a batch at a time.</summary>
/// <param name="work">Of one trial, where sending one symbol of QAM is 1.</param>
/// <param name="outputs">What one trial counts.</param>
internal abstract class LaneKernel<TF, TW>(double work, params (long Symbols, int Rate)[] outputs)
    : Kernel(Batch<TF, TW>.Grain * (int)Math.Max(65_536 / work / Batch<TF, TW>.Grain, 1), outputs)
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private const int BatchSize = 1024;

    public sealed override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        Span<byte> stack = stackalloc byte[Batch<TF, TW>.BytesFor(BatchSize)];
        var noise = new LaneNoise<TF, TW>(ref stream, stackalloc uint[LaneNoise<TF, TW>.StateWords]);
        for (var done = 0; done < trials; done += BatchSize)
        {
            Run(new Batch<TF, TW>(stack, Math.Min(BatchSize, trials - done)), ref noise, tallies);
        }
    }

    protected static double WorkOf(OperatingPoint point) => (double)Slicer.Work(point.Constellation) / Slicer.LeastWork;

    protected abstract void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies);
}
