namespace UavAm.Simulation;

/// <summary>(9) for any shape. It needs only y's part along the estimate: the symbol plus one Gaussian.</summary>
internal sealed class SlicingKernel(OperatingPoint point)
    : Kernel(BlockFor(Slicer.Work(point.Constellation)), (1, point.Constellation.Bits))
{
    private readonly Func<Complex, int> slice = Slicer.For(point.Constellation);

    private readonly double[] deviations =
        [.. point.Constellation.Points.Select(symbol => Math.Sqrt(point.CombinedVariance(symbol)))];

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        var points = point.Constellation.Points;
        var bits = point.Constellation.Bits;
        var tally = default(Tally);
        for (var trial = 0; trial < trials; trial++)
        {
            var sent = stream.Label(bits);
            var received = points[sent] + deviations[sent] * stream.Gaussian();
            tally += Tally.Between(sent, slice(received));
        }

        tallies[0] = tally;
    }
}
