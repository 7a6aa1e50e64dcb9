using System.Numerics;
using UavAm.Simulation;
using Shape = UavAm.Simulation.LaneShape<UavAm.Simulation.PortableFloats, UavAm.Simulation.PortableWords>;

namespace UavAm.Tests;

/// <summary>Every shape at every size, lane by lane against the plain routines.</summary>
public class LaneShapeTests
{
    private const int Lanes = 4096;

    public static TheoryData<int> Sizes => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_places_are_the_points_with_their_labels(int bits) => Assert.All(ShapesOf(bits), shape =>
    {
        // The bits above a place are not part of it.
        uint[] places = [.. Enumerable.Range(0, Lanes).Select(place => (uint)place | 0xABCD_E000)];
        var points = InLanes(new Complex[Lanes]);
        shape.Modulate(InLanes(places), points);
        var sent = Enumerable.Zip(points.Re.AsFloats().ToArray(), points.Im.AsFloats().ToArray(), places);

        Assert.Equal(1 << bits, places.Select(shape.LabelOf).Distinct().Count());
        Assert.All(sent, each =>
        {
            var point = shape.Unit * new Complex(each.First, each.Second);
            Assert.InRange(Complex.Abs(point - shape.Constellation.Points[shape.LabelOf(each.Third)]), 0, 4e-7);
        });
    });

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_decision_is_the_nearest_point(int bits) => Assert.All(ShapesOf(bits), shape =>
    {
        Complex[] edges = [0, 1e9, new(-1e9, 1e8), new(1.2, 1.2), new(0, -1e-20)];
        Complex[] samples = [.. edges, .. RandomLinks.Rayleigh(new(bits), Lanes - edges.Length)];
        var slice = Slicer.For(shape.Constellation);
        var places = InLanes(new uint[Lanes]);
        shape.Decide(InLanes([.. samples.Select(z => z / shape.Unit)]), places);

        Assert.All(Enumerable.Zip(samples, places.AsWords().ToArray()), each =>
        {
            var distance = Complex.Abs(each.First - shape.Constellation.Points[shape.LabelOf(each.Second)]);
            var least = Complex.Abs(each.First - shape.Constellation.Points[slice(each.First)]);
            Assert.Equal(least, distance, 2e-7 * (1 + least));
        });
    });

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_search_of_one_quadrant_finds_the_least_metric_of_all(int bits) =>
        Assert.All(ShapesOf(bits), shape =>
        {
            var points = shape.Constellation.Points;
            Complex[] samples = [.. RandomLinks.Rayleigh(new(bits), 512)];
            var rests = InLanes([.. samples.Select((_, i) => (Complex)(i % 7 / 9.0 / Math.Pow(shape.Unit, 2)))]).Re;
            var places = InLanes(new uint[samples.Length]);
            new LaneSearch<PortableFloats, PortableWords>(shape, InUnits)
                .Best(InLanes([.. samples.Select(z => z / shape.Unit)]), rests, places);

            Assert.All(places.AsWords().ToArray().Index(), each =>
            {
                double MetricAt(Complex point) =>
                    Offset(point) + Weight(point) * ((samples[each.Index] - point).Norm() + each.Index % 7 / 9.0);
                Assert.Equal(points.Min(MetricAt), MetricAt(points[shape.LabelOf(each.Item)]), 1e-5);
            });

            static double Weight(Complex point) => 1 / (0.1 + 0.2 * point.Norm());

            static double Offset(Complex point) => -3 * Math.Log(Weight(point));

            (double, double) InUnits(Complex point) => (Offset(point), Weight(point) * shape.Unit * shape.Unit);
        });

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_count_is_that_of_the_labels_wrong_bits(int bits) => Assert.All(ShapesOf(bits), shape =>
    {
        var random = new Random(bits);
        uint[] sent = [.. Enumerable.Range(0, 1024).Select(_ => (uint)random.NextInt64(1L << 32))];
        uint[] anyPlaces = [.. sent.Reverse()];
        uint[] allWrong = [.. sent.Select(place => place ^ WithAllBitsSet(shape))];
        Assert.All([(anyPlaces, 1), (anyPlaces, 1001), (allWrong, 1024)], each =>
        {
            var (decided, trials) = each;
            var tallies = sent.Zip(decided, (one, other) => Tally.Between(shape.LabelOf(one), shape.LabelOf(other)));
            Assert.Equal(
                tallies.Take(trials).Aggregate((sum, tally) => sum + tally),
                shape.Count(InLanes(sent), InLanes(decided), trials));
        });
    });

    private static uint WithAllBitsSet(Shape shape) =>
        (uint)Enumerable.Range(0, Lanes).First(place => shape.LabelOf((uint)place) == shape.PlaceMask);

    private static Shape[] ShapesOf(int bits) =>
    [
        Shape.Of(Constellations.Of(Modulation.Psk, bits).Right()),
        Shape.Of(Constellations.Of(Modulation.Qam, bits).Right()),
        Shape.Of(Constellations.Of(Modulation.CrossQam, bits).Right()),
        Shape.Of(Constellation.Create(RandomLinks.Rayleigh(new(bits), 1 << bits)).Right()),
    ];

    private static Span<PortableWords> InLanes(uint[] words)
    {
        var lanes = new PortableWords[words.Length / PortableWords.Count].AsSpan();
        words.CopyTo(lanes.AsWords());
        return lanes;
    }

    private static LanePoints<PortableFloats> InLanes(Complex[] points)
    {
        var vectors = points.Length / PortableWords.Count;
        var lanes = new LanePoints<PortableFloats>(new PortableFloats[vectors], new PortableFloats[vectors]);
        Array.ConvertAll(points, point => (float)point.Real).CopyTo(lanes.Re.AsFloats());
        Array.ConvertAll(points, point => (float)point.Imaginary).CopyTo(lanes.Im.AsFloats());
        return lanes;
    }
}
