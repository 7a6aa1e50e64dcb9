using System.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>The planner's parts for a common phase, against their definitions.</summary>
public class PhasePartTests
{
    private static readonly Constellation Qpsk = Constellations.Of(Modulation.Qam, 2).Right();

    // One label lies between the others, so U falls again as a symbol turns past its neighbour.
    private static readonly Constellation Lopsided =
        Constellation.Create([new(3, 0), new(-3, 0.2), new(-2.6, -1.5), new(2.6, 1.5)]).Right();

    /// <summary>QPSK bears the noise 1/Q⁻¹(β)², however it is shared, so the load is known in closed form.</summary>
    [Theory]
    [InlineData(0, 0, 0.01)]
    [InlineData(0.01, 0, 0.01)]
    [InlineData(0.01, 0, 0.002)]
    [InlineData(0, 0.5, 0.002)]
    [InlineData(0.01, 1, 0.002)]
    public void A_table_meets_its_function(double estimationError, double scatter, double leeway)
    {
        var fresh = Parts.BoundOf(Qpsk, 1e-3);
        var most = 1 / Math.Pow(Normal.InvCDF(0, 1, 1e-3), 2);
        var table = PhaseTable.Of(Boundary, Variance, leeway, estimationError, new(scatter))!;

        Assert.Null(table.Variance(new(Thermal: 1.001 * most, Own: 0)));
        for (var i = 0; i < 400; i++)
        {
            var load = 0.02 + 0.95 * (i % 20) / 19;
            var share = 0.999 * (i / 20) / 19;
            var perGain = estimationError > 0 ? load * most * share / estimationError : Math.Pow(10, 8 * share - 4);
            var noise = new PhaseNoise(load * most - estimationError * perGain, estimationError * perGain, perGain);
            Close(Variance(noise), table.Variance(noise)!.Value, 2 * leeway * (1 + load / (1 - load)));
        }

        double Boundary(double u) => BoundaryFit.Boundary(fresh, u);

        double Variance(PhaseNoise noise) =>
            (1 - (noise.Thermal + noise.Own) / most) * (1 + Math.Sin(3 * noise.Own / most) / 2)
            / Math.Pow(1 + 2 * Math.Sqrt(scatter * noise.PerGain), 2);
    }

    [Fact]
    public void A_table_whose_rows_never_agree_is_given_up() => Assert.Null(
        PhaseTable.Of(_ => 10, noise => 2 + Math.Sin(3e4 * noise.Own), leeway: 0.01, estimationError: 0.1, default));

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.9)]
    [InlineData(3)]
    public void The_turned_union_and_its_fall_are_those_of_every_pair(double theta)
    {
        const double Deviation = 0.9;
        var pair = Constellation.Create([1, new(0.3, 1.2)]).Right();
        var terms = (
            from sent in pair.Points.Index()
            from other in pair.Points.Index()
            where sent.Index != other.Index
            from sign in new[] { 1, -1 }
            let path = Enumerable.Range(0, 2001).Select(i => Error(sent.Item, other.Item, sign * theta * i / 2000))
            let isTowards = sign * (sent.Item * Complex.Conjugate(sent.Item - other.Item)).Imaginary > 0
            select (Now: path.Last() / 4, Fall: isTowards ? (path.Max() - path.Last()) / 4 : 0)).ToList();
        var (value, fall) = TurnedUnion.For(pair).At(new(2 * Deviation * Deviation, 0), theta, cut: 13);

        Close(terms.Sum(term => term.Now), value, 1e-12);
        Assert.Equal(terms.Sum(term => term.Fall), fall, 1e-6);
        Assert.Equal(theta > 2.5, fall > 1e-3);

        static double Error(Complex sent, Complex other, double turn)
        {
            var turned = sent * Complex.FromPolarCoordinates(1, turn);
            var lead = Math.Pow((turned - other).Magnitude, 2) - Math.Pow((turned - sent).Magnitude, 2);
            return Normal.CDF(0, Deviation, -lead / (2 * (sent - other).Magnitude));
        }
    }

    [Fact]
    public void A_pairs_least_margin_the_first_angle_and_the_cut_have_closed_forms()
    {
        var own = Constellation.Create([.. Constellations.Of(Modulation.Qam, 4).Right().Points]).Right();
        var union = TurnedUnion.For(own);
        Close(1 / Math.Sqrt(13.5), UnionBound.For(Constellation.Create([2, 3, -4, 5]).Right()).NearestDistance, 1e-9);
        Assert.Equal(2 - 3 - 5, TurningPairs.Of([new(Half: 2, Along: 3, Across: 4, Weight: 1)])[0].LeastMargin[0]);
        Close(1 / Math.Sqrt(18), union.FirstAngle, 1e-12);
        Close(1e-9 / 8, Normal.CDF(0, 1, -union.CutFor(1e-9)), 1e-9);
        Assert.InRange(new PhaseNoise(0, 0).Variance(Vector<double>.One)[0], 1e-100, 1e-50);
    }

    /// <summary>With a cut at 3, a term of 2.9 deviations is still there, for the strongest symbol too.</summary>
    [Fact]
    public void Only_terms_past_the_cut_are_left_out()
    {
        var union = TurnedUnion.For(Constellation.Create([0.1, -1]).Right());
        var energy = 1 / 0.505;
        var margin = 0.55 * Math.Sqrt(energy);
        var own = 2 * Math.Pow(margin / 2.9, 2) / energy;
        Close(Normal.CDF(0, 1, -2.9) / 2, union.At(new(0, own), theta: 0, cut: 3).Value, 1e-9);
        Assert.Equal(0, union.At(new(0, 0.9 * own), theta: 0, cut: 3).Value);

        var bpsk = TurnedUnion.For(Constellation.Create([1, -1]).Right());
        Assert.Equal(0, bpsk.At(new(2 * 0.32 * 0.32, 0), theta: 0.1, cut: 3).Value);
        Close(Normal.CDF(0, 4, -1), bpsk.At(new(2 * 4 * 4, 0), theta: 0, cut: 3).Value, 1e-12);
    }

    [Theory]
    [InlineData(1, 3, 1.2, 0.1)]
    [InlineData(1, 0.6, 1.9, 0.1)]
    [InlineData(1, 1e4, 0.5, 1e-3)]
    [InlineData(0, 30, 0.25, 0.1)]
    [InlineData(0, 3000, 0.9, 0.1)]
    [InlineData(2, 1e5, 0.2, 1e-4)]
    public void A_profile_has_the_literal_mean_out_to_half_a_turn(int bits, double a, double sigma, double target)
    {
        var points = bits == 0 ? Lopsided : Constellations.Of(Modulation.Qam, bits).Right();
        var literal = Turning.LiteralBound(points, a, b: 0, sigma, cells: 8000);
        Close(literal, Profile().MeanAt(sigma * sigma), 3e-3);
        Assert.Equal(Turning.LiteralBound(points, a, b: 0, 1e-9, cells: 1), Profile().MeanAt(0), 1e-5 * target);

        var tolerable = Profile().TolerableVariance();
        Assert.Equal(Profile().MeanAt(0) >= target, tolerable == 0);
        Close(tolerable > 0 ? target : Profile().MeanAt(0), Profile().MeanAt(tolerable), 4e-3);

        PhaseProfile Profile() => new(TurnedUnion.For(points), new(1 / a, 0), target);
    }

    /// <summary>The noise that 16-QAM bears depends on how much of it is the symbol's own.</summary>
    [Theory]
    [InlineData(0.13)]
    [InlineData(0.37)]
    [InlineData(0.81)]
    public void A_table_ends_where_a_fresh_estimate_fails(double share)
    {
        var fresh = Parts.BoundOf(Modulation.Qam, 4, 1e-3);
        var table = PhaseTable.Of(u => BoundaryFit.Boundary(fresh, u), _ => 1, 0.004, estimationError: 1e-3, default)!;
        var most = Bracket.Secant(total => fresh.Bound(RadioOf(total), staleness: 0) - 1e-3, 1e-3, 1, tolerance: 1e-12);
        Assert.InRange(table.Variance(PhaseNoise.Of(RadioOf(most * (1 - 3e-4)))) ?? -1, 0, 0.5);
        Assert.Null(table.Variance(PhaseNoise.Of(RadioOf(most * (1 + 3e-4)))));

        Radio RadioOf(double total) => new(Snr: 1e3 * share / (1 - share), Gain: 1e-3 / (total * share), 1e-3);
    }

    [Fact]
    public void A_table_of_lost_blocks_meets_its_solver()
    {
        var exact = new PhaseOutage(new(Qpsk), new(MinSinr: 2, SlopeDb: 0.5, Limit: 0.01), default, default);
        var table = exact.Tabulated(estimationError: 0.1, ages: null!);
        Assert.All(Enumerable.Range(1, 50).Select(i => new Radio(1e6, Gain: 100.0 / i, 0.1)), radio =>
            Close(
                exact.TolerableStaleness(radio)!.Value,
                table.TolerableStaleness(radio)!.Value,
                PhaseBand.Leeway(0.01) / 2));
    }

    [Fact]
    public void The_search_for_the_wobbles_peaks_stops_once_the_staleness_is_enough()
    {
        var wobble = Wobble.Of(new() { WobbleHz = 200, WobbleDecayPerS = 500, WobbleDriftMm = 1 });
        var curve = new WorstWobbleCurve(wobble, PhaseBand.StalenessOf, PhaseBand.VarianceOf);
        var enoughStaleness = curve.Staleness(0.01);
        var lastS = curve.Peaks(untilS: 1, 2 * enoughStaleness / 3)![^1];
        Assert.InRange(lastS, 0, 0.02);
    }

    [Fact]
    public void A_staleness_is_hopeless_where_the_sturdiest_mode_fails_with_no_noise()
    {
        var scenario = ScenarioOf("""{"modes": [{"bits": 2, "code_rate": 0.1, "min_sinr_db": -7}], "outage": 0.1}""");
        var variance = PhaseBand.VarianceOf(AgeingModel.Of(scenario).HopelessStaleness());
        Close(0.1, 2 * Normal.CDF(0, Math.Sqrt(variance), -Math.Sqrt(Decibels.ToRatio(7))), 1e-9);
    }

    [Theory]
    [InlineData(0.02, 0.01, 0.01)]
    [InlineData(0.02, 0.99, 0.02)]
    [InlineData(0.005, 0.01, 0.005)]
    public void The_oscillators_curve_ends_where_the_motions_search_did_if_that_is_enough(
        double untilS, double enoughStaleness, double endS)
    {
        var drift = DriftCurve.Of(new() { DriftTable = [new(0, 0), new(100, 10)] }, PhaseBand.StalenessOf);
        var curve = new OscillatorCurve(Envelope.Scan(drift, horizonS: 0.01, hopelessStaleness: 1)!, LinewidthHz: 1);
        Assert.Equal([endS], curve.Peaks(untilS, enoughStaleness));
    }

    [Theory]
    [InlineData(90, 30, 0.5)]
    [InlineData(200, 5, 0.2)]
    [InlineData(40, 300, 1)]
    public void The_worst_start_of_the_wobble_misses_no_peak(double hz, double mu, double driftMm)
    {
        var wobble = Wobble.Of(new() { WobbleHz = hz, WobbleDecayPerS = mu, WobbleDriftMm = driftMm });
        var curve = new WorstWobbleCurve(wobble, PhaseBand.StalenessOf, PhaseBand.VarianceOf);
        var envelope = Envelope.Scan(curve, horizonS: 0.1, hopelessStaleness: 0.99)!;
        var worst = 0.0;
        for (var i = 0; i <= 20_000; i++)
        {
            worst = Math.Max(worst, curve.Staleness(i * 5e-6));
            Assert.InRange(envelope.WorstStaleness(i * 5e-6), worst * (1 - 1e-11), worst * (1 + 1e-4));
        }
    }

    /// <summary>A mode needs 10 dB, and its link has 0 dB, or all but exactly the 10.</summary>
    [Theory]
    [InlineData("independent")]
    [InlineData("common-phase")]
    public void With_nothing_to_spare_every_block_is_lost_and_no_mode_holds(string ageing)
    {
        const string Mode = """{"bits": 2, "code_rate": 0.5, "min_sinr_db": 10}""";
        var json = $$"""{"ageing": "{{ageing}}", "outage": 0.01, "modes": [{{Mode}}]}""";
        var solver = LinkBudget.Of(ScenarioOf(json)).Right().Problem.Solvers[0];
        Assert.Equal(1, solver.Bound(new(Snr: 1, Gain: 1, 0), staleness: 0.1));
        Assert.Null(solver.TolerableStaleness(new(Snr: 10 * (1 + 1e-13), Gain: 1, 0)));
        Assert.NotNull(solver.TolerableStaleness(new(Snr: 10 * (1 + 1e-9), Gain: 1, 0)));
        Close(10, solver.LeastSnrs(new(Snr: 100, Gain: 1, 0), thresholdStaleness: 0.01)(0), 1e-9);
    }
}
