using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>The planner's parts for pilots and distortion, against their definitions.</summary>
public class PilotPartTests
{
    private static readonly Dmrs Calm = new(Symbols: 64, Fading.Known, Wear: 0, Turn: 0, Walk: 0);
    private static readonly Radio Weak = new(Snr: 2, Gain: 4, EstimationError: 0.2);

    /// <summary>The mode fails from N/0.5 + V/0.25 = 1 on, and a fresh estimate has N = 0.125 and V = 0.05.</summary>
    [Fact]
    public void A_search_never_goes_past_where_the_mode_surely_fails()
    {
        var solver = new Watched();
        var odds = 0.55 / (0.25 + 1);
        Close(odds / (1 + odds), solver.TolerableStaleness(Weak)!.Value, 1e-12);
        Assert.Equal(2, solver.Asked.Count);
        Close(1 / (4 * 0.5 * 0.8), solver.LeastFreshSnr(Weak)!.Value, 1e-12);
        Close(1.25 / (4 * 0.5 * 0.55), solver.LeastSnrs(Weak, thresholdStaleness: 0.3)(0.2), 1e-12);
    }

    [Theory]
    [InlineData(0.62, 0.2)]
    [InlineData(2, 0.76)]
    public void A_mode_that_plainly_fails_is_not_evaluated(double snr, double estimationError)
    {
        var solver = new Watched();
        Assert.Null(solver.TolerableStaleness(new(snr, Gain: 4, estimationError)));
        Assert.Empty(solver.Asked);
    }

    /// <summary>The nearest pair of the second and third weighs too little to fail alone.</summary>
    [Theory]
    [InlineData(2, 1e-5, 300)]
    [InlineData(1e-3, 0.1, 300)]
    [InlineData(1e-9, 0.1, 300)]
    [InlineData(2, 0.1, 4)]
    public void The_tolerable_staleness_leaves_the_bound_just_under_the_threshold(
        double gap, double threshold, double snr)
    {
        var points = Constellation.Create([1, 1 + gap, 5, 7, -1, -3, -5, -7]).Right();
        var solver = new PilotUnion(new(points), threshold, Calm);
        var radio = new Radio(snr, Gain: 8, 0);
        Assert.InRange(solver.Bound(radio, solver.TolerableStaleness(radio)!.Value) / threshold, 1 - 1e-6, 1 - 2e-8);
        var fresh = radio with { Snr = solver.LeastFreshSnr(radio)!.Value };
        Assert.InRange(solver.Bound(fresh, staleness: 0) / threshold, 1 - 1e-6, 1 - 2e-8);
    }

    /// <summary>QPSK's nearest pairs have the weight 1 and m² = ½, and x² is at most 2/(N/m² + V).</summary>
    [Fact]
    public void A_mode_fails_where_its_nearest_pairs_do_or_else_where_all_do()
    {
        var qpsk = new PilotUnion(new(Constellations.Of(Modulation.Qam, 2).Right()), 1e-3, Calm);
        var light = new PilotUnion(new(Constellation.Create([1, 1.1, 5, 7, -1, -3, -5, -7]).Right()), 0.03, Calm);
        var fade = 2 / Math.Pow(Normal.InvCDF(0, 1, 1e-3), 2);
        Close(fade, qpsk.Failing.Fade, 1e-9);
        Close(fade / 2, qpsk.Failing.Noise, 1e-9);
        Assert.Equal((8 * 1.25, 1.25), light.Failing);

        // It leaves 3e-7 of the threshold for the terms that it cuts, and 3e-8 for the checker's rounding.
        var fresh = Weak with { Snr = qpsk.LeastFreshSnr(Weak with { Snr = 1e3 })!.Value };
        Assert.Equal(1 - 3.3e-7, qpsk.Bound(fresh, staleness: 0) / 1e-3, 1e-9);
    }

    [Fact]
    public void The_papers_solver_screens_a_large_constellation_too()
    {
        var solver = Parts.BoundOf(Grid(), 1e-5);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Null(solver.TolerableStaleness(new(Snr: 10, Gain: 1, 0)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
    }

    /// <summary>Merging the pairs of 512 points is costly. Each disturbance alone puts them out of reach.</summary>
    [Theory]
    [InlineData(10, 0, 0)]
    [InlineData(1e9, 0.01, 0)]
    [InlineData(1e9, 0, 0.01)]
    public void A_large_constellation_out_of_reach_is_never_merged(double snr, double recentStaleness, double turn)
    {
        var solver = new PilotUnion(new(Grid()), 1e-5, Calm with { Wear = recentStaleness, Turn = turn });
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Null(solver.TolerableStaleness(new(snr, Gain: 1, 0)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
    }

    [Fact]
    public void A_large_constellation_within_reach_is_planned()
    {
        var solver = new PilotUnion(new(Grid()), 1e-5, Calm with { Wear = 1e-5, Turn = 1e-5 });
        var radio = new Radio(Snr: 3e4, Gain: 1, 0);
        Close(1e-5, solver.Bound(radio, solver.TolerableStaleness(radio)!.Value), 1e-6);
    }

    [Fact]
    public void The_outage_in_lanes_is_its_plain_form()
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        Assert.All(Enumerable.Range(0, 200), i =>
        {
            var errors = new Dmrs.Errors(Any(), Any() / 4, Any(), Any(), Any(), Walk: i % 2 * Any() / 100);
            var sinr = Math.Pow(10, 2 * random.NextDouble() - 1);
            var plain = PlainOutage.Of(errors, sinr);
            var curve = new ErrorCurve(sinr, SlopeDb: 0, Limit: Math.Clamp(plain, 1e-9, 0.5));
            var lanes = new PilotOutage(new(Grid()), curve, Calm with { Walk = errors.Walk }).OutageAt(errors, sinr);
            Assert.Equal(plain, lanes, (errors.Walk > 0 ? 4e-3 : 1e-5) * Math.Max(plain, curve.Limit));
        });

        double Any() => Math.Pow(10, -1 - 4 * random.NextDouble());
    }

    /// <summary>With only V, a block is lost just where z √(V/2) passes 1.</summary>
    [Fact]
    public void The_hopeless_fade_loses_the_gain_a_little_more_often_than_is_aimed_at() => Assert.InRange(
        Normal.CDF(0, Math.Sqrt(PilotOutage.HopelessFade(0.01) / 2), -1) / 0.01, 1 - 2.9e-5, 1 - 1e-6);

    [Theory]
    [InlineData("""{"ageing": "pilot-tracked", "doppler_hz": 5}""", 1e-6)]
    [InlineData(Piloted.Paper, 8e-4)]
    [InlineData("""{"ageing": "pilot-tracked", "modes": "nr-qam64"}""", 0.05)]
    public void The_accuracy_is_the_contracts(string json, double accuracy) =>
        Assert.Equal(accuracy, LinkBudget.Of(ScenarioOf(json)).Right().Accuracy);

    /// <summary>With e = 0.1, r = 0.5 fills 0.25 + 0.0225.</summary>
    [Theory]
    [InlineData(0.2725, 0.25, 0.5)]
    [InlineData(0.004, -0.006, 0)]
    [InlineData(-2, -2.01, 0)]
    public void The_reach_is_what_the_distortion_leaves_of_some_room(double room, double reach2, double reach)
    {
        Assert.Equal(reach2, new Distortion(0.01).Reach2(room), 12);
        Assert.Equal(reach, new Distortion(0.01).Reach(room, weight: 1), 12);
    }

    private static Constellation Grid() => Constellation
        .Create([.. Enumerable.Range(0, 512).Select(i => new System.Numerics.Complex(i % 32 - 15.5, i / 32 - 7.5))])
        .Right();

    /// <summary>A bound that holds everywhere, and notes where it is asked.</summary>
    private sealed class Watched() : PilotSolver(new(Constellations.Of(Modulation.Qam, 2).Right()), Calm)
    {
        public List<Dmrs.Errors> Asked { get; } = [];

        public override (double Noise, double Fade) Failing => (0.5, 0.25);

        protected override double Target => 0.01;

        protected override double Tolerance => 1e-9;

        public override ModeSolver Tabulated(double estimationError, AgeTable ages) => this;

        protected override double Chance(in Dmrs.Errors errors, int index, bool isShown)
        {
            Asked.Add(errors);
            return 0.001;
        }
    }
}
