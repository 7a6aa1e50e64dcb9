using System.Numerics;
using UavAm.Simulation;

namespace UavAm.Tests;

public class ErrorRateTests
{
    [Fact]
    public void Exact_simulated_and_importance_sampled_rates_match_the_oracle() =>
        Assert.All(Repository.Reference.Rows("error_rates"), row =>
        {
            var scenario = ScenarioOf(
                $$"""
                {"modulation": "{{row.Text("modulation")}}",
                 "channel": {{row.GetProperty("channel").GetRawText()}}}
                """);
            var point = Constellations
                .Of(scenario, (int)row.Number("bits"))
                .Bind(points =>
                    OperatingPoint.Create(
                        points,
                        scenario.Settings.Channel,
                        row.Number("snr_db"),
                        Correlation.FromValue(row.Number("correlation"))))
                .Right();
            Close(row.Number("exact"), point.Exact!.Value, 1e-9);
            Points.Agrees(
                row.Number("exact"),
                Simulator.Run(point, Detector.SubOptimum, new() { MaxSymbols = 8_000_000 }).Right());
            Close(row.Number("exact"), Simulator.RunImportance(point, new()).Right().Ber, 0.02);
        });

    [Theory]
    [InlineData(Modulation.Qam, 6, 20, 1, 8.4864e-3)]
    [InlineData(Modulation.Qam, 4, 16.0206, 1, 1.754e-3)]
    [InlineData(Modulation.Psk, 1, 300, 0.9, 1.750e-3)]
    [InlineData(Modulation.Psk, 5, -400, 1, 0.5)]
    [InlineData(Modulation.Qam, 5, 30, 0, 0.5)]
    public void Known_values(Modulation modulation, int bits, double snrDb, double correlation, double expected)
    {
        var point = Points.Of(modulation, bits, snrDb, correlation);
        Close(expected, point.Exact!.Value, 2e-4);
        Points.Agrees(
            expected,
            Simulator.Run(point, Detector.SubOptimum, new() { MaxSymbols = 4_000_000 }).Right());
    }

    [Theory]
    [MemberData(nameof(BoundTests.Rates), MemberType = typeof(BoundTests))]
    public void The_vector_kernels_find_the_exact_rate_at_every_size(int bits) =>
        Assert.All(
            [
                Points.Of(Modulation.Qam, bits, 3 * bits - 6, 1 - 0.4 / (1 << bits), true),
                Points.Of(Modulation.Psk, bits, 6 * bits - 16, 1 - 0.4 / (1 << (2 * bits)), true),
            ],
            point =>
                Points.Agrees(
                    point.Exact!.Value,
                    Simulator.Run(point, Detector.SubOptimum, new() { MaxSymbols = 2_000_001 }).Right()));

    [Theory]
    [InlineData(Modulation.Qam, 4, 20, 0.8)]
    [InlineData(Modulation.Qam, 3, 4, 0.95)]
    [InlineData(Modulation.Psk, 3, 4, 0.9)]
    [InlineData(Modulation.CrossQam, 5, 12, 0.95)]
    public void The_fast_simulator_agrees_with_the_plain_one(
        Modulation modulation,
        int bits,
        double snrDb,
        double correlation) => Assert.All(Enum.GetValues<Detector>(), detector =>
        {
            var point = Points.Of(modulation, bits, snrDb, correlation, eightAntennas: true);
            Points.Agrees(
                Simulator.Run(point, detector, new() { MaxSymbols = 1_500_000 }).Right().Ber,
                Simulator.RunReference(point, detector, new() { MaxSymbols = 100_000 }).Right());
        });

    [SeededProperty(40)]
    public void Slicing_finds_the_same_point_as_the_search(int seed, byte size)
    {
        var random = new Random(seed);
        var bits = 1 + size % 11;
        var constellation =
            seed % 4 == 0
                ? Constellation.Create(RandomLinks.Rayleigh(random, 1 << bits)).Right()
                : Constellations.Of((Modulation)(Math.Abs(seed) % 3), bits).Right();
        var point = OperatingPoint.Create(constellation, [1], 0, default).Right();
        var slice = Slicer.For(constellation);
        Assert.All(RandomLinks.Rayleigh(random, 200), z =>
            Assert.Equal(Detectors.SubOptimum(point, [1.4 * z]).Right(), slice(1.4 * z)));
    }

    [Fact]
    public void Erratum_8_the_printed_detector_is_worse_than_the_sub_optimum_one()
    {
        var point = Points.Of(Modulation.Qam, 4, 20, 0.9, eightAntennas: true);
        Close(1.4e-2, Simulator.Run(point, Detector.MaximumLikelihoodAsPrinted, new()).Right().Ber, 0.04);
        Close(5.6e-3, Simulator.Run(point, Detector.SubOptimum, new()).Right().Ber, 0.04);
        Close(3.2e-3, Simulator.Run(point, Detector.MaximumLikelihood, new()).Right().Ber, 0.04);
    }

    [Fact]
    public void The_detectors_take_a_users_vector()
    {
        // On-off keying with σ² = 1 and 7. Off has the metric ‖y‖² = 4, and on has N ln 7 + ‖y − (√2, 0)‖²/7 = N × 1.95
        // + 0.86.
        var point = OperatingPoint
            .Create(Constellation.Create([0, 1]).Right(), [1, 0], Decibels.FromRatio(4), Correlation.FromValue(0.5))
            .Right();
        Complex[] y = [0, 2];
        Assert.Equal(
            (0, 0, 1),
            (
                Detectors.SubOptimum(point, y).Right(),
                Detectors.MaximumLikelihood(point, y).Right(),
                Detectors.MaximumLikelihoodAsPrinted(point, y).Right()));
        Assert.Equal(["received"], Detectors.SubOptimum(point, [1]).BadFields());
        Assert.Single(Detectors.MaximumLikelihood(point, [1, double.NaN]).BadFields());
    }

    [Fact]
    public void Only_known_shapes_have_an_exact_rate_or_an_approximation()
    {
        Assert.Null(Points.Of(Modulation.CrossQam, 5, 20).Exact);
        Assert.Null(Points.Of(Modulation.Qam, 4, 20).PskApproximation);
        Close(Special.Q(Math.Sqrt(10)), Points.Of(Modulation.Psk, 2, 10).PskApproximation!.Value, 1e-12);
    }

    [Theory]
    [InlineData(Modulation.Qam, 4, 23.9, 1)]
    [InlineData(Modulation.Psk, 3, 22.2, 1)]
    [InlineData(Modulation.Qam, 10, 60, 0.999987)]
    [InlineData(Modulation.CrossQam, 7, 40, 0.99989)]
    public void Importance_sampling_finds_1e_12_within_5_percent_from_a_million_symbols(
        Modulation modulation,
        int bits,
        double snrDb,
        double correlation)
    {
        // This far out the bound equals the error rate to many digits.
        var point = Points.Of(modulation, bits, snrDb, correlation);
        var estimate = Simulator.RunImportance(point, new() { MaxSymbols = 1_000_000 }).Right();
        Assert.InRange(point.UnionBound, 1e-14, 1e-11);
        Assert.All([estimate.Low, estimate.High], end => Close(point.Exact ?? point.UnionBound, end, 0.05));
    }
}
