using System.Numerics;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>Each vector kernel against the plain one, and in both widths.</summary>
public class LaneKernelTests
{
    private const string Loose = """ "bep_threshold": 0.02, "bandwidth_mhz": 0.5, "snr_db": 17, "power_step_db": 6 """;

    private static readonly PlainKernels Plain = new();
    private static readonly PlainKernels Portable = new LaneKernels<PortableFloats, PortableWords>();
    private static readonly PlainKernels Wide = new LaneKernels<WideFloats, WideWords>();

    public static TheoryData<string> Flights =>
    [
        """ "modulation": "qam" """,
        """ "modulation": "psk", "estimation_error": 0.01, "feedback_delay_ms": 0.5 """,
        """ "modulation": "cross-qam", "wobble_hz": 0, "wobble_decay_per_s": 300, "ageing": "common-phase" """,
        """ "modulation": "custom", "constellations": [[[0, 0], [1, 0], [0, 1], [-1, -1]]], "wobble_hz": 90 """,
        """ "acf": "drift", "drift_table": [[0, 0], [2, 0.1], [9, 0.9]] """,
    ];

    [Theory]
    [MemberData(nameof(LaneShapeTests.Sizes), MemberType = typeof(LaneShapeTests))]
    public void Slicing(int bits) => Assert.All(LinksOf(bits, antennas: 8, marginDb: 0), point =>
        Compare(kernels => kernels.Slicing(point), trials: 40_000));

    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 1)]
    [InlineData(4, 4096)]
    [InlineData(5, 8)]
    [InlineData(6, 8)]
    [InlineData(9, 3)]
    [InlineData(12, 64)]
    public void Likelihood(int bits, int antennas) => Assert.All(LinksOf(bits, antennas, marginDb: 0), point =>
    {
        Compare(kernels => kernels.Likelihood(point, Detector.MaximumLikelihood), trials: 30_000);
        Compare(kernels => kernels.Likelihood(point, Detector.MaximumLikelihoodAsPrinted), trials: 30_000);
    });

    [Theory]
    [MemberData(nameof(LaneShapeTests.Sizes), MemberType = typeof(LaneShapeTests))]
    public void Importance(int bits) => Assert.All(LinksOf(bits, antennas: 8, marginDb: 12), point =>
        Compare(kernels => kernels.Importance(point, new(point)), trials: 40_000));

    [Fact]
    public void Importance_at_the_edge_of_the_floats_range_finds_the_exact_rate() => Assert.All(
        [Points.Of(Modulation.Qam, 4, 39.4), Points.Of(Modulation.Qam, 12, 49.6), Points.Of(Modulation.Psk, 8, 54)],
        point =>
        {
            var stronger = OperatingPoint
                .Create(point.Constellation, [1], Decibels.FromRatio(point.Reception.Signal) + 1, default)
                .Right();
            Assert.IsNotType<ImportanceKernel>(Portable.Importance(point, new(point)));
            Assert.IsType<ImportanceKernel>(Portable.Importance(stronger, new(stronger)));
            Points.Agrees(point.Exact!.Value, Simulator.RunImportance(point, new() { MaxSymbols = 8_000_000 }).Right());
        });

    [Theory]
    [MemberData(nameof(Flights))]
    public void Untracked(string keys)
    {
        var (drift, wobble, steps) = FlightOf(keys);
        Assert.All<OpposedRays>([new(0), new(0.1), new(0.5)], rays => Compare(
            kernels => drift is { } own ? kernels.Untracked(own, steps, rays) : kernels.Untracked(wobble, steps, rays),
            trials: 30_000));
    }

    [Theory]
    [MemberData(nameof(Flights))]
    public void Tracked(string keys)
    {
        var (drift, wobble, steps) = FlightOf(keys);
        var tracker = new Tracker(steps, symbolsPerS: 2000 / steps[^1].Step.EndS);
        Compare(
            kernels => drift is { } own ? kernels.Tracked(own, tracker) : kernels.Tracked(wobble, tracker),
            trials: 1500);
    }

    [Fact]
    public void What_floats_cannot_resolve_runs_on_doubles()
    {
        // Two of the points lie 1e-9 apart. With noise of that size they are told apart as BPSK's are.
        var twins = Constellation.Create([1, new(1, 1e-9), -1, Complex.ImaginaryOne]).Right();
        var point = OperatingPoint.Create(twins, [1], Decibels.FromRatio(2e18), default).Right();
        Assert.All(Enum.GetValues<Detector>(), detector =>
            Points.Agrees(Special.Q(1) / 4, Simulator.Run(point, detector, new() { MaxSymbols = 200_000 }).Right()));

        var faint = Points.Of(Modulation.Qam, 4, -90, 0.9);
        Assert.IsType<LikelihoodKernel>(Portable.Likelihood(faint, Detector.MaximumLikelihood));

        var wild = new WobbleProcess(new(Mu: 30, Omega: 60, TurnVariance: 1e20));
        var steps = FlightOf(""" "rates": [2] """).Trials;
        Assert.IsType<UntrackedKernel<WobbleProcess>>(Portable.Untracked(wild, steps, rays: default));
    }

    private static void Compare(Func<PlainKernels, Kernel> kernelOf, int trials)
    {
        var plain = Runner.Run(kernelOf(Plain), trials, new());
        var inLanes = Runner.Run(kernelOf(Portable), 4 * trials + 1, new());
        Assert.InRange(plain.Max(run => run.BitErrors), 100, long.MaxValue);
        Assert.All(Enumerable.Zip(plain, inLanes), each => Points.Agree(each.First, each.Second));
        Assert.All([1, 13, trials / 16], few =>
            Assert.Equal(
                Runner.Run(kernelOf(Portable), few, new()).Select(run => run with { Seconds = 0 }),
                Runner.Run(kernelOf(Wide), few, new()).Select(run => run with { Seconds = 0 })));
    }

    /// <summary>Each shape, with as much smear as thermal noise. At no margin it errs about once in twenty.</summary>
    private static IEnumerable<OperatingPoint> LinksOf(int bits, int antennas, double marginDb)
    {
        var grid = Constellations.Of(Modulation.Qam, bits).Right();
        Constellation[] shapes =
        [
            grid,
            Constellations.Of(Modulation.Psk, Math.Min(bits, 8)).Right(),
            Constellations.Of(Modulation.CrossQam, bits).Right(),
            Constellation.Create([.. grid.Points.Select(point => (point + 0.1) * new Complex(3, 4))]).Right(),
        ];
        return
            from shape in shapes
            let snr = 3 * Decibels.ToRatio(marginDb) / Math.Pow(Clearance.RadiiOf(shape).Min(), 2)
            select OperatingPoint
                .Create(
                    shape,
                    [.. Enumerable.Repeat<Complex>(1 / Math.Sqrt(antennas), antennas)],
                    Decibels.FromRatio(snr),
                    Correlation.FromLoss(1 / (1 + snr)))
                .Right();
    }

    private static (DriftProcess? Drift, WobbleProcess Wobble, StepTrials[] Trials) FlightOf(string keys)
    {
        var plan = FlownPlan.Of(PlanOf($"{{{Loose}, {keys}}}").Document).Right();
        DriftProcess? drift = plan.Acf.Envelope.Curve is DriftCurve curve ? new(curve) : null;
        return (drift, new(Wobble.Of(plan.Document.Scenario.Settings)), StepTrials.AllOf(plan));
    }
}
