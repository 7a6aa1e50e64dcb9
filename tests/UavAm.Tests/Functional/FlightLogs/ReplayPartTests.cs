using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>The parts of a fit and of a replay, against their definitions.</summary>
public class ReplayPartTests
{
    private static readonly Vector3D Slanted = new(0.48, -0.6, 0.64);

    /// <summary>|e^(jθ) − 1 + e|² over half its variance is noncentral χ², so a Poisson mixture of gammas.</summary>
    [Theory]
    [InlineData(0.04, 0.002, 3)]
    [InlineData(0.04, 1e-4, 3)]
    [InlineData(1.5, 0.01, 9)]
    [InlineData(3.5, 0.2, 9)]
    [InlineData(0.04, 0.002, 0.1)]
    public void The_table_of_outages_meets_the_noncentral_chi_square(double spare, double own, double mostTheta)
    {
        var table = Outages(spare, own, jitter: 0, mostTheta);
        Assert.All(Generate.LinearSpaced(61, 0, Math.Min(mostTheta, 3 * Math.Sqrt(spare))), theta =>
        {
            var mean = Math.Pow(2 * Math.Sin(theta / 2), 2) / own + 1e-300;
            var exact = Enumerable.Range(0, (int)(2 * mean) + 200)
                .Sum(k => Poisson.PMF(mean, k) * SpecialFunctions.GammaUpperRegularized(k + 1, spare / own));
            Assert.Equal(exact, table(theta), 1e-3 * exact + 1e-37);
        });
    }

    [Theory]
    [InlineData(0.03, 0.1)]
    [InlineData(0.03, 1)]
    [InlineData(0.005, 3)]
    [InlineData(0, 0.1)]
    public void With_no_error_the_outage_is_a_step_that_the_oscillators_blur(double jitter, double mostTheta)
    {
        var edge = 2 * Math.Asin(0.1);
        var table = Outages(spare: 0.04, own: 0, jitter, mostTheta);
        Assert.All(Generate.LinearSpaced(41, 0, Math.Min(mostTheta, 0.4)).Append(jitter > 0 ? 0 : 1), theta =>
        {
            var exact = Beyond(edge - theta) + Beyond(edge + theta);

            // The step lies half a cell early, on the safe side, and no tail that counts is past six deviations.
            var share = jitter > 0 ? 7 * edge / 2048 / jitter : 0;
            Assert.InRange(table(theta) - exact, -1e-4 * exact - 1e-9, share * exact + 1e-9);
        });
        Assert.Equal(1, Outages(spare: -1, own: 0.1, jitter, mostTheta)(0.05), 12);

        double Beyond(double margin) => SpecialFunctions.Erfc(margin / jitter / Math.Sqrt(2)) / 2;
    }

    /// <summary>BPSK errs with Q(cos θ/σ), and its mean over the jitter is summed on a fine grid.</summary>
    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0, 3)]
    [InlineData(0.05, 0.2)]
    [InlineData(0.05, 3)]
    public void The_table_of_bit_errors_meets_that_of_BPSK(double jitter, double mostTheta)
    {
        var union = TurnedUnion.For(Constellations.Of(Modulation.Psk, 1).Right());
        var table = TurnTable.OfBitErrors(union, new(Thermal: 0.08, Own: 0), jitter, mostTheta);
        Assert.All(Generate.LinearSpaced(23, 0, mostTheta), theta =>
        {
            var exact = Generate.LinearSpaced(1601, -8, 8)
                .Sum(z => Normal.PDF(0, 1, z) / 100 * Normal.CDF(0, 0.2, -Math.Cos(theta + jitter * z)));
            Close(exact, table(theta), 1e-4);
        });
    }

    /// <summary>The search must find a peak that is a tenth of a radian wide, in under 300 tries.</summary>
    [Theory]
    [InlineData(0.48, -0.6, 0.64)]
    [InlineData(0.7, 0.7, 0.14)]
    [InlineData(-0.2, 0.3, 0.93)]
    [InlineData(-0.83, -0.41, 0.37)]
    [InlineData(0.31, -0.95, 0.05)]
    public void The_worst_direction_is_found_anywhere_on_the_sphere(double x, double y, double z)
    {
        var wanted = Directions.Unit(new(x, y, z));
        var tries = 0;
        var found = Directions.Worst(null, new Vector3D[] { new(1, 0, 0) }, direction =>
        {
            tries++;
            Assert.Equal(1, direction.Length, 12);
            return Math.Max(Math.Abs(direction.Dot(wanted)), Math.Cos(0.15));
        });
        Assert.InRange(Math.Abs(found.Dot(wanted)), Math.Cos(0.006), 1 + 1e-15);
        Assert.Equal(3 + 1 + 200 + 5 * 6, tries);
    }

    [Fact]
    public void The_longest_move_is_tried_and_kept_unless_another_direction_is_better()
    {
        var moves = new[] { new(0.1, 0, 0), 2 * Slanted };
        Assert.Equal(1, Directions.Worst(null, moves, each => each.Dot(Slanted) > 1 - 1e-12 ? 1 : 0).Dot(Slanted), 12);
        Assert.Equal(new(1, 0, 0), Directions.Worst(null, moves, _ => 0));
    }

    /// <summary>
    /// Of 40,000 moves, one in 400 lies along y and is sure to fail. The others lie along x, are shorter or longer,
    /// and fail with a small chance each. The search sees few of them, and must weigh them as they all do.
    /// </summary>
    [Theory]
    [InlineData(0.08, 1, 0)]
    [InlineData(0.02, 0, 1)]
    public void A_long_log_is_thinned_without_losing_its_worst_direction(double usual, int alongX, int alongY)
    {
        var link = new ScenarioSettings
        {
            Channel = [1],
            SnrDb = 60,
            EstimationError = 0.002,
            Modes = [new(2, 0.5, 17)],
        };
        var samples =
            from i in Enumerable.Range(0, 40_000)
            let size = usual * (1 + i % 7 / 1e3)
            select new MotionSample(i, i % 400 == 7 ? new(0, 0.5, 0) : new(size, 0, 0));
        var plan = new PlanDocument(Scenario.Create(link).Right(), [new(0, 1 / Flights.WaveNumber, 2, 35, 0)]);
        var motion = Motion.Create([.. samples]).Right();
        var along = LogReplay.Of(plan, motion, new(alongX, alongY, 0)).Right()[0].Bound;
        var across = LogReplay.Of(plan, motion, new(alongY, alongX, 0)).Right()[0].Bound;

        Assert.InRange(across, 0, along / 2);
        Assert.InRange(LogReplay.Of(plan, motion).Right()[0].Bound, along * 0.999, along + across);
    }

    /// <summary>The lengths from 1 to 60,000 come shuffled, and every third move lies along y.</summary>
    [Fact]
    public void Thinning_keeps_the_longest_moves_and_a_fair_sample_of_the_rest()
    {
        Vector3D[] moves =
        [
            .. from i in Enumerable.Range(0, 60_000)
               let length = 1 + i * 7919L % 60_000
               select i % 3 == 0 ? new Vector3D(0, length, 0) : new(length, 0, 0),
        ];
        var few = Turns.Thinned(moves);
        Assert.InRange(few.Length, 7800, 8192);
        Assert.Equal(4000, few.Count(each => each is { Move.Length: > 56_000, Count: 1 }));
        Close(20_000, few.Where(each => each.Move.Y > 0).Sum(each => each.Count), 0.01);
        Assert.All(Turns.Thinned(moves[..100]), each => Assert.Equal(1, each.Count));
    }

    /// <summary>A small turn gets as many cells as a large one.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    public void A_table_spans_only_the_turns_that_occur(double jitter)
    {
        var union = TurnedUnion.For(Constellations.Of(Modulation.Psk, 1).Right());
        var errors = TurnTable.OfBitErrors(union, new(Thermal: 0.08, Own: 0), jitter, mostTheta: 0.01);
        var outages = Outages(spare: 1, own: 0.1, jitter, mostTheta: 0.01);
        Assert.All([0.0013, 0.0047, 0.01], theta =>
        {
            Close(Mean(angle => Normal.CDF(0, 0.2, -Math.Cos(angle))), errors(theta), 1e-8);
            Close(Mean(angle => TurnOutage.At(angle, spare: 1, own: 0.1)), outages(theta), 1e-7);

            double Mean(Func<double, double> chance) =>
                Generate.LinearSpaced(65, -8, 8).Sum(z => Normal.PDF(0, 1, z) / 4 * chance(theta + jitter * z));
        });
    }

    [Fact]
    public void The_first_directions_that_are_tried_cover_half_the_sphere_evenly()
    {
        List<Vector3D> tried = [];
        Directions.Worst(null, new Vector3D[] { default }, direction =>
        {
            tried.Add(direction);
            return 0;
        });
        var even = tried[3..203];
        Assert.All(even, direction => Assert.InRange(direction.Z, 1e-3, 1));
        Assert.All(even, one => Assert.InRange(even.Except([one]).Min(other => (one - other).Length), 0.15, 0.2));
    }

    /// <summary>The turn is 0.01, and the block is lost from 0.2 on but for a little noise.</summary>
    [Fact]
    public void The_headroom_looks_past_the_logs_own_moves()
    {
        var link = new ScenarioSettings { SnrDb = 90, EstimationError = 1e-7, Modes = [new(2, 0.5, 14)] };
        var plan = new PlanDocument(Scenario.Create(link with { Outage = 0.01 }).Right(), [new(0, 1e-3, 2, 35, 0)]);
        var step = LogReplay.Of(plan, Flights.Steady(1, speed: 10 / Flights.WaveNumber), ricianKDb: 200).Right()[0];
        Close(2 * Math.Asin(Math.Sqrt(Decibels.ToRatio(-14)) / 2) / 0.01, step.Headroom, 3e-3);
    }

    [Fact]
    public void A_move_crosses_cells_on_any_clock()
    {
        var route = new Route([new(9, new(1, 0, 0)), new(10, new(1, 0, 0)), new(11, new(3, 0, 0)), new(12, default)]);
        var cell = 0;
        Assert.Equal(1 + 0.75, route.Move(0, 1.5, ref cell).X, 12);
        Assert.Equal(1, cell);
        Assert.Equal(3, route.DurationS);
    }

    /// <summary>The drone is calmest from 30 to 36 s, nearly so from 22 to 41 s, and otherwise gusty.</summary>
    [Fact]
    public void A_cancelled_fit_or_replay_ends_at_once()
    {
        var motion = Flights.Steady(1, speed: 1);
        var plan = new PlanDocument(Scenario.Paper, [new(0, 1e-3, 2, 35)]);
        Assert.Throws<OperationCanceledException>(() => DriftFit.Table(motion, 1, new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => LogReplay.Of(plan, motion, null, 10, new(canceled: true)));
    }

    [Theory]
    [InlineData(0.1, 41)]
    [InlineData(0.001, 120)]
    [InlineData(1e-5, 10_020)]
    public void A_fit_needs_twenty_moves_in_each_half_and_at_the_longest_age(double intervalS, int samples) =>
        Assert.Equal(samples, LogHalves.LeastSamples(intervalS));

    [Fact]
    public void A_fit_keeps_the_other_keys_and_a_receiver_with_pilots()
    {
        ValueList<DriftRow> table = [new(0, 0), new(1, 1)];
        var piloted = DriftFit.Applied(table, new() { Ageing = Ageing.PilotTracked, HeightM = 7 });
        Assert.Equal((Ageing.PilotTracked, 7), (piloted.Ageing, piloted.HeightM));
        Assert.Equal(Ageing.CommonPhase, DriftFit.Applied(table, new() { Ageing = Ageing.Independent }).Ageing);
    }

    [Fact]
    public void Each_bad_argument_is_named_with_what_is_allowed()
    {
        var motion = Flights.Steady(1, speed: 1);
        var few = Motion.Create([.. Flights.Run(0, 100, speed: 1).Take(25)]).Right();
        Assert.Equal("motion is missing; it must be given.", DriftFit.Table(null!).Left().Message);
        Assert.Equal(["direction"], LogReplay.Of(PlanOf("{}").Document, motion, new(0, 0, 0)).BadFields());
        Assert.Equal(["age_ms"], DriftFit.Tail(motion, 0).BadFields());
        Assert.Equal(["the stretch"], LogHalves.Of(few).BadFields());
    }

    /// <summary>At 35 dBm the SNR is 20 dB, and a link's may be as low as −399. The horizon is at 9 ms.</summary>
    [Theory]
    [InlineData(9e-3 * (1 + 1e-9), -383, true)]
    [InlineData(9e-3 * (1 + 1e-7), 35, false)]
    [InlineData(1e-3, -385, false)]
    [InlineData(0, 35, false)]
    public void A_step_can_be_flown_within_the_horizon_and_the_range_of_SNRs(double endS, double dbm, bool can)
    {
        var plan = new PlanDocument(ScenarioOf("""{"snr_db": 20, "max_frame_ms": 10}"""), [new(0, endS, 2, dbm)]);
        Assert.Equal(can, FlownPlan.Of(plan).IsRight);
    }

    /// <summary>With no thermal noise r² is 1/T, and with a noise of 2 it is 1/T − 2.</summary>
    private static Func<double, double> Outages(double spare, double own, double jitter, double mostTheta)
    {
        var thermal = spare > 0 ? 0 : 2;
        var curve = new ErrorCurve(MinSinr: 1 / (spare + thermal), SlopeDb: 0, Limit: 0.01);
        return TurnTable.OfLostBlocks(new(curve, new(thermal, own), default), jitter, mostTheta);
    }
}
