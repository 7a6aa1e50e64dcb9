namespace UavAm.Simulation;

/// <summary>(7) in either form. It needs y's part along the estimate, and the energy of the N_R − 1 others.</summary>
internal sealed class LikelihoodKernel : Kernel
{
    private readonly OperatingPoint point;
    private readonly Complex[] arriving;
    private readonly PointSearch search;

    public LikelihoodKernel(OperatingPoint point, Detector detector)
        : base(BlockFor(32 + point.Constellation.Points.Count / 4), (1, point.Constellation.Bits))
    {
        var points = point.Constellation.Points;
        this.point = point;
        arriving = [.. points.Select(symbol => Math.Sqrt(point.Reception.Signal) * symbol)];
        search = new(arriving, label => Detectors.Metric(detector, point, points[label]));
    }

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        var bits = point.Constellation.Bits;
        var tally = default(Tally);
        for (var trial = 0; trial < trials; trial++)
        {
            var sent = stream.Label(bits);
            var variance = point.NoiseVariance(point.Constellation.Points[sent]);
            var along = arriving[sent] + Math.Sqrt(variance) * stream.Gaussian();
            var energyAcross = variance * stream.Energy(point.Estimate.Count - 1);
            tally += Tally.Between(sent, search.Best(along, energyAcross));
        }

        tallies[0] = tally;
    }
}
