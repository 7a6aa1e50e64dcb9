namespace UavAm.Simulation;

/// <summary><see cref="SlicingKernel"/> with a symbol in each lane.</summary>
internal sealed class LaneSlicingKernel<TF, TW>(OperatingPoint point)
    : LaneKernel<TF, TW>(WorkOf(point), (1, point.Constellation.Bits))
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly LaneLink<TF, TW> link = new(point, LaneShape<TF, TW>.Of(point.Constellation));

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var sent = batch.Words();
        var received = batch.Points();
        var decided = batch.Words();
        link.Send(ref noise, sent, batch.Floats(), received);
        link.Shape.Decide(received, decided);
        tallies[0] += link.Shape.Count(sent, decided, batch.Trials);
    }
}
