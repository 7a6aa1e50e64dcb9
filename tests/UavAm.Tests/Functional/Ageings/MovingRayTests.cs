using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using UavAm.Certify;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>Fading that follows the move: plans against the oracle, against rays, and against a log.</summary>
public class MovingRayTests
{
    public static TheoryData<int> OraclePlans => [.. Turning.Json("moves.json").Rows("plans").Select((_, i) => i)];

    public static IEnumerable<object[]> Links =>
        from ageing in new[] { Ageing.PilotTracked, Ageing.CommonPhase }
        from antennas in (int[])[1, 8, 128]
        from limit in (double[])[1e-2, 1e-4, 1e-6]
        from isCoded in (bool[])[true, false]
        select new object[] { ageing, antennas, limit, isCoded };

    private static Plan Far => TryPlan(Flights.NrDrone.Settings with { DistanceM = 2000, Bler = 1e-4 }).Right();

    [Theory]
    [Slow]
    [MemberData(nameof(OraclePlans))]
    public void A_plan_is_proved_and_has_most_of_the_rate_that_the_true_mean_allows(int index)
    {
        var oracle = Turning.Json("moves.json").Rows("plans").ElementAt(index);
        var plan = PlanOf(oracle.Text("scenario"));
        var least = plan.Scenario.Settings.Ageing == Ageing.PilotTracked ? 0.93 : 0.8;
        Assert.InRange(plan.AverageRate / oracle.Number("average_rate"), least, 1);
        Checker.Prove(plan).Right();
    }

    [Theory]
    [InlineData(""" "rates": [2, 4] """)]
    [InlineData(""" "modes": "nr-qam64", "outage": 1e-3, "min_rician_k_db": 10, "channel": [[1, 0]] """)]
    public void With_pilots_the_true_mean_is_under_the_bound(string keys)
    {
        var plan = PlanOf($$"""{"ageing": "pilot-tracked", "drift_table": [[0, 0], [100, 6]], {{keys}}}""");
        var scattered = 1 / (Math.Pow(10, plan.Scenario.Settings.MinRicianKDb!.Value / 10) + 1);
        var perS = Flights.WaveNumber * 0.06;
        var step = plan.Steps[^1];
        var mean = GaussLegendreRule.Integrate(z => 2 * Normal.PDF(0, 1, z) * At(z), 0, 7, order: 32);
        Assert.InRange(mean / Piloted.Bound(plan.Scenario, step), 0.03, 1);

        double At(double z) => Math.Min(
            Piloted.Bound(plan.Scenario, plan.SnrDb, step, (L(z * step.EndS), L(z * 125e-6)), Math.Pow(perS / 8e3, 2)),
            1);

        double L(double s) => 4 * scattered * (1 - scattered) * Math.Pow(Math.Sin(Math.Min(perS * s, Math.PI / 2)), 2);
    }

    /// <summary>A plan for the least K holds for any higher one too, which turns more.</summary>
    [Theory]
    [Slow]
    [MemberData(nameof(Links))]
    public void A_plan_holds_among_rays_of_both_kinds(Ageing ageing, int antennas, double limit, bool isCoded)
    {
        var link = new ScenarioSettings
        {
            Ageing = ageing,
            Channel = [.. Enumerable.Repeat(Complex.One, antennas)],
            SnrDb = 22 - Decibels.FromRatio(antennas),
            DriftTable = [new(0, 0), new(100, 6)],
            Rates = isCoded ? [2, 4] : [2],
            Modes = isCoded ? [new(2, 0.3, -0.5), new(4, 0.6, 9)] : [],
            Bler = limit,
            BepThreshold = limit,
            PowerStepDb = 6,
        };
        Assert.All([(0, 0), (0, 7), (0, 40), (10, 10)], each =>
        {
            var plan = TryPlan(link with { MinRicianKDb = each.Item1 }).Right();
            Assert.All([plan.Steps[0], plan.Steps[^1]], step => Holds(plan.Scenario, step, ricianKDb: each.Item2));
        });
    }

    [Fact]
    public void The_far_plan_holds_among_rays_and_on_a_Gaussian_log_where_that_of_format_4_does_not()
    {
        var stored = PlanJson.Read(File.ReadAllText(Repository.PathOf("tests/fixtures/v4/far.plan.json"))).Right();
        var straight = Scenario.Create(Far.Scenario.Settings with { DriftTable = [new(0, 0), new(5, 0.315)] }).Right();
        Assert.All(Far.Steps, step => Holds(straight, step, ricianKDb: 0));

        // Each stretch has one quantile of a Gaussian speed.
        const int Count = 50_000;
        var motion = Motion.Create(
        [
            .. from i in Enumerable.Range(0, Count)
               let velocity = new Vector3D(Normal.InvCDF(0, 0.063, (i + 0.5) / Count), 0, 0)
               select ValueList.Create<MotionSample>([new(i, velocity), new(i + 0.1, velocity)]),
        ]).Right();
        Assert.All(LogReplay.Of(Far.Document, motion, ricianKDb: 0).Right(), step => Assert.True(step.Holds));
        Assert.Contains(LogReplay.Of(stored, motion, ricianKDb: 0).Right(), step => !step.Holds);
    }

    /// <summary>With K = 0 dB and pilots, the simulator's rays are the judge's opposed ones.</summary>
    [Fact]
    public void The_simulator_sees_the_plan_of_format_4_fail_as_the_judge_does()
    {
        var stored = PlanJson.Read(File.ReadAllText(Repository.PathOf("tests/fixtures/v4/far.plan.json"))).Right();
        var link = Scenario.Create(stored.Scenario.Settings with { DriftTable = [new(0, 0), new(10, 0.63)] }).Right();
        var flown = MonteCarlo.Under(new(link, stored.Steps), Ageing.PilotTracked, new() { MaxSymbols = 500_000 })
            .Right();
        var (judged, _) = new RayJudge(link, AreOpposed: true, RicianKDb: 0).At(stored.Steps[^1], trials: 200_000);
        Assert.InRange(judged, 30 * link.Limit, 1);
        Close(judged, flown[^1].Simulated.Ber, 0.08);
    }

    /// <summary>Nine moves in ten are nothing, and the tenth is across the line of sight, so it only fades.</summary>
    [Fact]
    public void A_replay_under_a_common_phase_takes_each_moves_own_fading()
    {
        const double Move = 0.4;
        var link = new ScenarioSettings { Modes = [new(2, 0.5, 10)], Outage = 0.01, SnrDb = 60, Channel = [1] };
        var plan = new PlanDocument(Scenario.Create(link).Right(), [new(0, 1e-3, 2, 35, 0)]);
        var speed = Move * 1e3 / Flights.WaveNumber;
        var runs = Enumerable.Range(0, 10).Select(i => Flights.Run(2 * i, 2 * i + 1, i == 9 ? speed : 0));
        var step = LogReplay.Of(plan, Motion.Create([.. runs]).Right(), new Vector3D(0, 1, 0), ricianKDb: 0).Right()[0];
        var left = Math.Pow((1 + Complex.FromPolarCoordinates(Math.Sin(Move) / Move, -Move)).Magnitude / 2, 2);
        Close(0.1 * Math.Exp(-0.1 / (1 / left - 1)), step.Bound, 0.01);
    }

    private static void Holds(Scenario link, PlanStep step, double ricianKDb) => Assert.All([true, false], opposed =>
    {
        var (chance, deviation) = new RayJudge(link, opposed, ricianKDb).At(step, trials: 60_000);
        Assert.InRange(chance - 2 * deviation, -link.Limit, link.Limit);
        Assert.InRange(deviation, 0, link.Limit / 4);
    });
}
