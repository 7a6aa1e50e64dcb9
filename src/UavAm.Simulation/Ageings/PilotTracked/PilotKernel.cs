namespace UavAm.Simulation;

/// <summary>Sends a symbol through the gain, divides by the one that is held, and picks the nearest point.</summary>
internal sealed class PilotKernel(PilotLink link, Constellation constellation)
    : Kernel(BlockFor(4 * Slicer.Work(constellation)), (1, constellation.Bits)), PlainKernels.ITwins
{
    private readonly Func<Complex, int> slice = Slicer.For(constellation);

    public Kernel Plain() => this;

    public Kernel? InLanes<TF, TW>()
        where TF : unmanaged, IFloats<TF, TW>
        where TW : unmanaged, IWords<TW> =>
        FloatRange.Counts(constellation)
        && FloatRange.Turns(link.Path.Turn + link.Path.AtEnd)
        && FloatRange.Fades(link.Path.Rays.Spread * link.Unit)
            ? new LanePilotKernel<TF, TW>(link, constellation)
            : null;

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        for (var trial = 0; trial < trials; trial++)
        {
            var (gain, held) = link.Draw(ref stream);
            var sent = stream.Label(constellation.Bits);
            var received = gain * constellation.Points[sent] + Math.Sqrt(link.NoiseAt(gain)) * stream.Gaussian();
            tallies[0] += Tally.Between(sent, slice(received / held));
        }
    }
}
