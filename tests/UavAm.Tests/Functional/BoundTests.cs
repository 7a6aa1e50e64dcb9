using System.Numerics;

namespace UavAm.Tests;

public class BoundTests
{
    public static TheoryData<int> Rates => [.. Enumerable.Range(1, 12)];

    /// <summary>
    /// (10) and (11) as printed, added pairwise so that the sum's own rounding stays below the checker's.
    /// </summary>
    public static double DoubleSum(Constellation constellation, Reception reception) =>
        Pairwise([
            .. from sent in constellation.Points.Index()
            from decided in constellation.Points.Index()
            where sent.Index != decided.Index
            let ratio = reception.Signal
                * Math.Pow((sent.Item - decided.Item).Magnitude, 2)
                / (2 * reception.Smear * Math.Pow(sent.Item.Magnitude, 2) + 2)
            select BitOperations.PopCount((uint)(sent.Index ^ decided.Index)) * Special.Q(Math.Sqrt(ratio)),
        ]) / (constellation.Points.Count * constellation.Bits);

    /// <summary>For each point, the bits by which it differs from each of its nearest neighbours.</summary>
    public static IEnumerable<int[]> NeighbourBits(Constellation constellation)
    {
        Complex[] points = [.. constellation.Points];
        var nearest = points.Skip(1).Min(point => Shell.Norm(point - points[0])) * (1 + 1e-9);
        return points.Select(
            (point, label) =>
                Enumerable
                    .Range(1, points.Length - 1)
                    .Where(flipped => Shell.Norm(point - points[label ^ flipped]) <= nearest)
                    .Select(int.PopCount)
                    .ToArray());
    }

    [Theory]
    [MemberData(nameof(Rates))]
    [Slow]
    public void Neighbours_differ_by_one_bit_and_the_mean_energy_is_1(int bits) =>
        Assert.All([Modulation.Psk, Modulation.Qam], modulation =>
        {
            var constellation = Constellations.Of(modulation, bits).Right();
            Assert.Equal(1 << bits, constellation.Points.Distinct().Count());
            Close(1, constellation.Points.Average(point => point.Magnitude * point.Magnitude), 1e-12);
            Assert.All(NeighbourBits(constellation), neighbours => Assert.Equal([1], neighbours.Distinct()));
        });

    [SeededProperty]
    public void The_merged_bound_equals_the_literal_double_sum(
        Share family, Share order, Share snr, Share age, bool hasError)
    {
        var constellation = Constellations.Of((Modulation)family.Under(3), 1 + order.Under(8)).Right();
        var correlation = Correlation.FromLoss(Math.Pow(age.Value, 6));
        var reception = Reception.Create(snr.Between(-20, 35), 3, correlation, hasError ? 0.01 : 0).Right();
        var literal = DoubleSum(constellation, reception);
        var merged = UnionBound.Of(constellation).Right().At(reception);
        Assert.InRange(merged, literal * (1 - 1e-12), literal * (1 + 1e-10) + 1e-300);
    }

    [Fact]
    public void The_bound_matches_the_oracle() => Assert.All(Repository.Reference.Rows("error_rates"), row =>
        {
            var scenario = ScenarioOf(
                $$"""
                {"modulation": "{{row.Text("modulation")}}",
                 "channel": {{row.GetProperty("channel").GetRawText()}}}
                """);
            var reception = Reception
                .Create(
                    row.Number("snr_db"),
                    scenario.ChannelGain,
                    Correlation.FromValue(row.Number("correlation")),
                    0)
                .Right();
            Close(
                row.Number("union_bound"),
                Constellations.Of(scenario, (int)row.Number("bits")).Bind(UnionBound.Of).Right().At(reception),
                1e-10);
        });

    [Fact]
    public void Equal_terms_of_256_QAM_are_merged() =>
        Assert.Equal(2748, Constellations.Of(Modulation.Qam, 8).Bind(UnionBound.Of).Right().TermCount);

    [Fact]
    public void Equation_21_is_the_slope_of_20_against_log_SNR()
    {
        var bound = Constellations.Of(Modulation.Qam, 6).Bind(UnionBound.Of).Right();
        var radio = new Radio(60, 8, 0.001);
        var slope =
            (bound.At(radio.Scaled(Math.Exp(-1e-5)).At(0.01)) - bound.At(radio.Scaled(Math.Exp(1e-5)).At(0.01)))
            / 2e-5;
        Close(slope, bound.Sum(radio.At(0.01), 1, UnionBound.Slope.AgainstSnr).Slope, 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Equation_17_inverts_16(int bits)
    {
        var rate = Parts.BoundOf(Modulation.Psk, bits, 1e-4);
        var radio = new Radio(1, 8, 0);
        var reception = (radio with { Snr = rate.Union.ApproximateSnr(radio, 0.005, rate.Target) }).At(0.005);
        var ratio = reception.Signal / (reception.Smear + 1);
        var printed =
            bits == 1
                ? Special.Q(Math.Sqrt(2 * ratio))
                : 2.0 / bits * Special.Q(Math.Sqrt(ratio * (1 - Math.Cos(2 * Math.PI / (1 << bits)))));
        Close(1e-4, printed, 1e-7);
        Close(printed, rate.Union.Approximation(reception), 1e-12);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Equal(["bits", "modulation"], Constellations.Of((Modulation)9, 13).BadFields());
        Assert.Equal(
            ["snr_db", "channel_gain", "estimation_error"],
            Reception.Create(double.NaN, 0, default, 2).BadFields());
        Assert.Equal(["constellation"], UnionBound.Of(null!).BadFields());
        Assert.Equal(2, Constellations.Of(Modulation.Qam, 3).Bind(UnionBound.Of).Right().At(default), 12);
    }

    private static double Pairwise(ReadOnlySpan<double> terms) =>
        terms.Length == 1
            ? terms[0]
            : Pairwise(terms[..(terms.Length / 2)]) + Pairwise(terms[(terms.Length / 2)..]);
}
