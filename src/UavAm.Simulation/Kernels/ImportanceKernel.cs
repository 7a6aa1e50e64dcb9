namespace UavAm.Simulation;

/// <summary>
/// Draws only noise past each symbol's floor, and each symbol in proportion to its chance of such noise. Every trial
/// then has one weight: the mean of those chances.
/// </summary>
internal sealed class ImportanceKernel : Kernel
{
    private readonly OperatingPoint point;
    private readonly NoiseFloors floors;
    private readonly Func<Complex, int> slice;

    // The running sum of the symbols' shares.
    private readonly double[] cumulative;

    public ImportanceKernel(OperatingPoint point, NoiseFloors floors)
        : base(BlockFor(16 + Slicer.Work(point.Constellation)), (1, point.Constellation.Bits))
    {
        this.point = point;
        this.floors = floors;
        slice = Slicer.For(point.Constellation);

        var sum = 0.0;
        cumulative = new double[point.Constellation.Points.Count];
        for (var label = 0; label < cumulative.Length; label++)
        {
            sum += floors.ShareOf(label);
            cumulative[label] = sum;
        }
    }

    public override double Weight => floors.MeanChance;

    public override void Run(ref RandomStream stream, int trials, Span<Tally> tallies)
    {
        var tally = default(Tally);
        for (var trial = 0; trial < trials; trial++)
        {
            var found = cumulative.AsSpan().BinarySearch(stream.Uniform() * cumulative[^1]);
            var sent = found < 0 ? ~found : found;
            var symbol = point.Constellation.Points[sent];
            var noise = Math.Sqrt(point.CombinedVariance(symbol)) * stream.GaussianBeyond(floors.Energies[sent]);
            tally += Tally.Between(sent, slice(symbol + noise));
        }

        tallies[0] = tally;
    }
}
