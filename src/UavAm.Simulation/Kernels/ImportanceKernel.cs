namespace UavAm.Simulation;

/// <summary>
/// (9) cannot err while the noise stays within half the distance to the nearest point. So draw only noise outside that
/// circle, and each symbol in proportion to its chance of such noise. Every trial then has one weight: the mean of
/// those chances.
/// </summary>
internal sealed class ImportanceKernel : Kernel
{
    private readonly OperatingPoint point;
    private readonly Func<Complex, int> slice;

    // The energy of CN(0, 1) noise that reaches each symbol's circle. The chance of more is exp(−floor).
    private readonly double[] floors;

    // The running sum of those chances, over the greatest of them.
    private readonly double[] cumulative;

    public ImportanceKernel(OperatingPoint point)
    {
        Complex[] points = [.. point.Constellation.Points];
        this.point = point;
        slice = Slicer.For(point.Constellation);
        Outputs = [(1, point.Constellation.Bits)];
        floors = [.. points.Select((symbol, label) => Radius2(points, label) / point.CombinedVariance(symbol))];

        var leastFloor = floors.Min();
        var sum = 0.0;
        cumulative = new double[points.Length];
        for (var label = 0; label < points.Length; label++)
        {
            sum += Math.Exp(leastFloor - floors[label]);
            cumulative[label] = sum;
        }

        Weight = Math.Exp(-leastFloor) * sum / points.Length;
    }

    public override int BlockSize => BlockFor(16 + Slicer.Work(point.Constellation));

    public override IReadOnlyList<(long Symbols, int Rate)> Outputs { get; }

    public override double Weight { get; }

    public override void Run(ref Dice dice, int trials, Span<Tally> tallies)
    {
        var tally = default(Tally);
        for (var trial = 0; trial < trials; trial++)
        {
            var found = cumulative.AsSpan().BinarySearch(dice.Uniform() * cumulative[^1]);
            var sent = found < 0 ? ~found : found;
            var symbol = point.Constellation.Points[sent];
            var noise = Math.Sqrt(point.CombinedVariance(symbol)) * dice.GaussianBeyond(floors[sent]);
            tally += Tally.Between(sent, slice(symbol + noise));
        }

        tallies[0] = tally;
    }

    /// <summary>The square of half the distance to the nearest other point.</summary>
    private static double Radius2(Complex[] points, int label)
    {
        var least = double.PositiveInfinity;
        for (var flipped = 1; flipped < points.Length; flipped++)
        {
            least = double.MinNative(least, (points[label] - points[label ^ flipped]).Norm());
        }

        return least / 4;
    }
}
