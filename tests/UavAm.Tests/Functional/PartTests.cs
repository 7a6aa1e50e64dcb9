namespace UavAm.Tests;

/// <summary>The planner's parts alone, at corners that a whole plan hides.</summary>
public class PartTests
{
    private static readonly Radio Paper = new(Snr: 277, Gain: 8, EstimationError: 0);

    [Fact]
    public void The_nearest_pairs_are_found_among_all_energies()
    {
        // The energies add up to 24 before scaling. Labels 0 and 1, and 2 and 3, are 1 apart.
        var ladder = UnionBound.For(Constellation.Create([0, 1, new(-3, 1), new(-3, 2)]).Right());
        Close(Math.Sqrt(4 / 24.0), ladder.NearestDistance, 1e-15);
        Close(4 / 8.0 * Special.Q(1), ladder.Approximation(new(signal: 12, smear: 0)), 1e-14);

        // With the second pair further apart, only the first counts.
        var uneven = UnionBound.For(Constellation.Create([0, 1, new(-3, 1), new(-3, 3)]).Right());
        Close(Math.Sqrt(4 / 29.0), uneven.NearestDistance, 1e-15);
        Close(2 / 8.0 * Special.Q(1), uneven.Approximation(new(signal: 14.5, smear: 0)), 1e-14);
        Assert.Equal(12, uneven.TermCount);
    }

    [Fact]
    public void Distances_on_either_side_of_a_round_number_are_merged()
    {
        var points = Constellation.Create([1 + 1e-14, new(0, 1 - 1e-14), new(0, -1), -1]).Right();
        Assert.Equal(2, Assert.Single(Shell.Of(points)).Distances.Length);
    }

    [Fact]
    public void The_screen_of_a_large_constellation_rejects_only_what_fails()
    {
        var points = Constellations.Of(Modulation.Qam, 9).Right();
        Assert.True(UnionBound.LastBitAloneExceeds(points, Paper.Scaled(0.1).At(0), 1e-5));
        Assert.Null(Parts.BoundOf(points, 1e-5).FreshBound(Paper.Scaled(0.1)));
        Assert.NotNull(Parts.BoundOf(points, 1e-5).FreshBound(Paper.Scaled(100)));
    }

    [Theory]
    [InlineData(1, 4, 0)]
    [InlineData(4, 0.4, 0.75)]
    public void Power_is_of_use_until_the_noise_is_worth_1e_8_of_the_bound(int bits, double distance2, double staleness)
    {
        var bound = Parts.BoundOf(Modulation.Qam, bits, 1e-5);
        var usefulSnr = 4e8 * Math.Pow(Math.Log(1e-5), 2) / distance2 / (8 * (1 - staleness));
        Close(usefulSnr, bound.Useful(Paper with { Snr = 1.01 * usefulSnr }, staleness).Snr, 1e-12);
        Assert.Equal(0.99 * usefulSnr, bound.Useful(Paper with { Snr = 0.99 * usefulSnr }, staleness).Snr);
    }

    [Theory]
    [InlineData(4, 1e-5)]
    [InlineData(2, 0.1)]
    public void Near_the_useful_power_the_solver_takes_every_digit(int bits, double threshold)
    {
        var bound = Parts.BoundOf(Modulation.Qam, bits, threshold);
        var useful = bound.Useful(Paper with { Snr = 1e20 }, staleness: 0);
        Assert.All([1, 1e-3], share =>
        {
            var radio = useful.Scaled(share);
            var staleness = bound.TolerableStaleness(radio)!.Value;
            Assert.InRange(Bracket.Excess(bound.Bound(radio, staleness), bound.Target), -1e-14, 0);
        });
    }

    [Fact]
    public void A_slot_that_ends_within_a_thresholds_tolerance_falls_alike_for_both_planners() =>
        Assert.All([2, 4, 6, 8], bits =>
        {
            var solver = Parts.BoundOf(Modulation.Qam, bits, 1e-5);
            var envelope = Autocorrelation.Of(Scenario.Paper).Right().Envelope;
            var staleness = (solver.TolerableStaleness(Paper)!.Value + solver.TolerableStaleness(Paper, 1)!.Value) / 2;
            var link = new ScenarioSettings { Rates = [bits], SlotUs = envelope.FirstCrossingS(staleness) * 1e6 / 8 };
            var prepared = Scenario.Create(link).Bind(PreparedPlanner.Prepare).Right();
            Assert.Equal(TryPlan(link).Right().Steps, prepared.Plan(Channel.Case1.Span).Right().Steps);
        });

    [SeededProperty(60)]
    public void The_rough_power_is_within_5e_6_of_the_least(
        Share family, byte size, Share threshold, Share snr, Share[] ages)
    {
        var bound = Parts.BoundOf((Modulation)family.Under(3), 1 + size % 8, threshold.PowerOfTen(-1, -15));
        var strong = Paper with { Snr = snr.PowerOfTen(5, 13), EstimationError = size % 2 * 1e-7 };
        var radio = bound.Useful(strong, staleness: 0);
        var most = bound.TolerableStaleness(radio)!.Value;
        var least = bound.LeastSnrs(radio, most);
        var rough = bound.RoughSnrs(radio, most);
        double[] shares = [0, 1, 2, 0.9999, .. ages.Select(age => age.Value), 0];
        Assert.All(shares, share => Close(least(share * most), rough(share * most), 5e-6));
    }

    [Fact]
    public void Bisection_ends_a_Newton_iteration_that_never_settles()
    {
        // With a tolerance below 0, no γ is close enough.
        var solver = Parts.BoundOf(Modulation.Psk, 2, 1e-5);
        var endless = new LeastPower(solver.Union, solver.Target, Paper, thresholdStaleness: 1, tolerance: -1e-3);
        var (snr, sums) = endless.From(guess: 1, staleness: 0);
        Close(Math.Pow(Special.InverseQ(1e-5), 2) / Paper.Gain, snr, 1e-2);
        Assert.InRange(sums, 41, 104);
    }

    [Fact]
    public void The_excess_is_positive_even_for_a_bound_above_2() =>
        Assert.All([1.1e-5, 1, 2, 1024], bound => Assert.True(Bracket.Excess(bound, 1e-5) > 0));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.5, 1)]
    [InlineData(0.01, 6)]
    [InlineData(1e-9, 10)]
    public void The_top_level_has_at_least_its_share(double share, int level) =>
        Assert.Equal(level, new PowerLevels(MaxDbm: 30, StepDb: 3, MinDbm: 0).LowestWith(share));

    [Theory]
    [InlineData(0.01, 3e-10, 0.003)]
    [InlineData(0.01, 5e-10, 0.002)]
    [InlineData(0.9, 3e-10, 0.003)]
    [InlineData(0.9, 5e-10, 0.002)]
    public void A_boundary_is_kept_while_the_margin_covers_its_odds(double staleness, double over, double endS)
    {
        var odds = staleness / (1 - staleness) * (1 + over);
        var flat = new CustomCurve(new(_ => Math.Sqrt(1 / (1 + odds)), []));
        var envelope = Envelope.Scan(flat, horizonS: 1, hopelessStaleness: 1)!;
        Assert.Equal(endS, Timing.Of(new() { SlotUs = 1000 }).EndOnSlots(0.003 - 1e-13, staleness, envelope));
    }

    [Fact]
    public void Clarkes_curve_peaks_at_its_first_zero() =>
        Close(2.404825557695773 / (40 * Math.PI), new ClarkeCurve(20).Peaks(1, 1)[0], 1e-15);

    [Fact]
    public void A_table_counts_the_worst_staleness_within_one_double_of_age()
    {
        var after = Math.BitIncrement(1.0);
        var before = Math.BitDecrement(1.0);
        Assert.Equal(0.75, new TableCurve([new(0, 1), new(1, 1), new(after, 0.5), new(2, 1)]).Staleness(0.001));
        Assert.Equal(0.75, new TableCurve([new(0, 1), new(before, 0.5), new(1, 1), new(2, 1)]).Staleness(0.001));
        Assert.Equal(0.75, new TableCurve([new(0, 1), new(before, 1), new(1, 0.5), new(after, 1)]).Staleness(0.001));
        Assert.Equal(1, new TableCurve([new(0, 1), new(1, -1)]).Staleness(0.0009));
        Assert.Equal([0, 0.001, 0.002], new TableCurve([new(0, 1), new(1, 0), new(2, 0)]).Peaks(0.002, 1));
    }

    [Fact]
    public void The_envelope_searches_again_only_past_its_last_knot()
    {
        var bumpy = new CustomCurve(new(t => t is 0.25 or 0.75 ? 1 - t : 1, [0.25, 0.75]));
        var envelope = new Envelope(bumpy, HorizonS: 1, KnotsS: [0, 0.5], WorstStalenesses: [0.5, 0.5]);
        Assert.Equal(0.5, envelope.WorstStalenessAtAnyAge(0.5));
        Assert.Equal(0.9375, envelope.WorstStalenessAtAnyAge(0.8));
        Assert.Null(Envelope.Scan(new Unsearchable(), 1, 1));
        Assert.Equal(1, (envelope with { Curve = new Unsearchable() }).WorstStalenessAtAnyAge(0.8));
    }

    [Fact]
    public void A_users_dip_at_the_horizon_is_one_knot() =>
        Assert.Equal([0.5], new CustomCurve(new(_ => 1, [0.5])).Peaks(0.5, 1));

    [Fact]
    public void No_mode_holds_at_the_hopeless_staleness()
    {
        Close(32 / 33.0, AgeingModel.Of(ScenarioOf("""{"channel": [[2, 2]]}""")).HopelessStaleness(), 1e-15);
        var unlimited = Paper with { Snr = 1e20 };
        Assert.All(
            [1, 2, 5],
            bits => Assert.True(Parts.BoundOf(Modulation.Qam, bits, 0.1).Bound(unlimited, 32 / 33.0) > 0.1));
    }

    [Fact]
    public void A_missing_constellation_is_named()
    {
        var own = ScenarioOf("""{"modulation": "custom", "constellations": [[[0, 0], [1, 0]]]}""");
        Assert.EndsWith("one of the scenario's constellations.", Constellations.Of(own, 2).Left().Message);
        Assert.EndsWith("be psk, qam or cross-qam.", Constellations.Of(Modulation.Custom, 2).Left().Message);
        Assert.Equal(["scenario"], Constellations.Of(null!, 2).BadFields());
        Assert.Equal(["bits"], Constellations.Of(Scenario.Paper, 13).BadFields());
    }

    private sealed record Unsearchable : IAcfCurve
    {
        public double Staleness(double ageS) => 0;

        public IReadOnlyList<double>? Peaks(double untilS, double enoughStaleness) => null;
    }
}
