namespace UavAm.Simulation;

/// <summary><see cref="LikelihoodKernel"/> with a symbol in each lane.</summary>
internal sealed class LaneLikelihoodKernel<TF, TW> : LaneKernel<TF, TW>
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    private readonly LaneLink<TF, TW> link;
    private readonly LaneSearch<TF, TW> search;
    private readonly int otherAntennas;

    public LaneLikelihoodKernel(OperatingPoint point, Detector detector)
        : base(2 + point.Constellation.Points.Count / 32.0, (1, point.Constellation.Bits))
    {
        var shape = LaneShape<TF, TW>.Of(point.Constellation);
        link = new(point, shape);

        // What all offsets share would only cost digits.
        var shared = Detectors.Metric(detector, point, Complex.One).Offset;
        search = new(shape, MetricOf);
        otherAntennas = point.Estimate.Count - 1;

        (double Offset, double Weight) MetricOf(Complex symbol)
        {
            var (offset, weight) = Detectors.Metric(detector, point, symbol);
            return (offset - shared, weight * point.Reception.Signal * shape.Unit * shape.Unit);
        }
    }

    protected override void Run(Batch<TF, TW> batch, ref LaneNoise<TF, TW> noise, Span<Tally> tallies)
    {
        var sent = batch.Words();
        var along = batch.Points();
        noise.Words(sent);
        link.Shape.Modulate(sent, along);

        var energiesAcross = batch.Floats();
        noise.EnergiesOf(otherAntennas, energiesAcross, batch.Words());
        link.Spread(along, energiesAcross);

        var energiesAlong = batch.Floats();
        noise.Energies(energiesAlong);
        link.AddNoise(along, energiesAlong, sent);

        var decided = batch.Words();
        search.Best(along, energiesAcross, decided);
        tallies[0] += link.Shape.Count(sent, decided, batch.Trials);
    }
}
