using MathNet.Numerics.Distributions;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>Fitting a log and replaying a plan, as functions and as commands.</summary>
public sealed class FitTests : IDisposable
{
    private const string Log = "tests/../docs/examples/synthetic-hover.ulg";

    private static readonly Motion Hover =
        FlightLog.Read(InputFile.At(Repository.PathOf(Log)), new() { FromS = 296, ToS = 327.5 }).Right().Motion;

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Fact]
    public void The_drift_is_the_oracles_or_a_little_above_since_its_directions_are_fixed()
    {
        var table = DriftFit.Table(Hover, margin: 2).Right();
        Assert.Equal(new(0, 0), table[0]);
        Assert.All(Turning.Reference.Rows("drift_table").Index(), each =>
        {
            Assert.Equal(each.Item[0].GetDouble(), table[each.Index + 1].AgeMs);
            Assert.InRange(table[each.Index + 1].DriftMm / 2 / each.Item[1].GetDouble(), 0.998, 1.01);
        });
    }

    [Fact]
    public void The_replay_is_the_oracles_or_a_little_above()
    {
        var steps = LogReplay.Of(PlanJson.Read(Turning.Reference.Text("plan")).Right(), Hover).Right();
        Assert.All(Turning.Reference.Rows("replay").Index(), each =>
        {
            Assert.InRange(steps[each.Index].Bound / each.Item.GetDouble(), 0.995, 1.06);
            Assert.Equal(each.Item.GetDouble() <= 1e-5, steps[each.Index].Holds);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.7e9)]
    public void A_steady_flight_has_its_median_move_for_the_quartile_of_a_Gaussian(double startS)
    {
        // 101 samples give 100 moves, all of 0.3 × the age along (1, 2, 2).
        var motion = Flown(101, i => new(startS + i / 8.0, new(0.1, 0.2, 0.2)));
        var quartile = Normal.InvCDF(0, 1, 0.75);
        Close(0.03 / quartile, DriftFit.Tail(motion, ageMs: 0.1).Right().DriftMm, 1e-6);
    }

    [Fact]
    public void A_move_is_the_integral_of_straight_lines_and_never_crosses_a_gap()
    {
        // The speed is the time, so a move from t over 0.25 s is 0.25 t + 0.25²/2.
        var timesS = Enumerable.Range(0, 60).Select(i => i / 10.0 + (i < 30 ? 0 : 7)).ToList();
        var motion = Flown(60, i => new(timesS[i], new(0, timesS[i], 0)));
        var starts = Enumerable.Range(0, 27).SelectMany(i => new[] { i / 10.0, 10 + i / 10.0 });
        Assert.Equal(
            starts.Select(t => 1e3 * (0.25 * t + 0.03125)).OrderDescending(),
            DriftFit.Tail(motion, ageMs: 250).Right().SizesMm,
            (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.Contains("moves of 2500 ms is 10", DriftFit.Tail(motion, ageMs: 2500).Left().Message);
    }

    [Fact]
    [Slow]
    public void A_long_Gaussian_flight_replays_at_the_bound_of_its_own_drift()
    {
        // The speeds are the quantiles of a Gaussian of 50 mm/s, along a slanted line.
        const int Count = 40_000;
        var line = new Vector3D(0.6, 0, -0.8);
        var motion = Flown(Count, i => new(i, 0.05 * Normal.InvCDF(0, 1, (i + 0.5) / Count) * line));
        var link = DriftFit.Applied([new(0, 0), new(100, 5)], new() { BepThreshold = 1e-2, PowerStepDb = 10 });
        var steps =
            LogReplay.Of(TryPlan(link with { MinRicianKDb = null }).Right().Document, motion, null, 200).Right();
        Assert.All(steps, step => Assert.InRange(step.Bound, 0.95e-2, 1e-2));
        Assert.All(steps, step => Assert.InRange(Math.Abs(step.Direction.Dot(line)), 0.999, 1.001));
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Equal(["margin"], DriftFit.Table(Hover, margin: 0).BadFields());
        Assert.Equal(["motion"], LogReplay.Of(PlanOf("{}").Document, null!).BadFields());
        Assert.Equal(["the number of samples"], Motion.Create([]).BadFields());
        Assert.Equal(["the time of sample 1"], Motion.Create([.. new MotionSample[30]]).BadFields());
    }

    [Fact]
    [Slow]
    public void A_plan_from_one_half_holds_on_the_other_and_the_papers_does_not()
    {
        var fit = uavam.Run($"fit {Log} --from-s 296 --to-s 312 --plot @fit.svg").Succeeds();
        Assert.Contains("used 161 samples at 10 Hz", fit.Error);
        Assert.Contains("stretch used", File.ReadAllText(uavam.PathOf("fit.svg")));
        uavam.Write("plan.json", uavam.Run("plan - --format json", fit.Out).Succeeds().Out);
        Assert.Contains("one Gaussian phase", uavam.Run("check @plan.json").Succeeds().Out);

        var replay = $"--log {Log} --from-s 312 --to-s 327.5 --format json";
        Assert.True(uavam.Run($"replay @plan.json {replay}").Succeeds().Json.GetProperty("holds").GetBoolean());
        var paper = uavam.Run($"replay - {replay} --tracked --frames 3", uavam.Run("plan --format json").Out);
        Assert.Equal(1, paper.Code);
        Assert.All(paper.Json.Rows("steps"), step =>
        {
            Assert.InRange(step.Number("bound"), 1e-4, 1);
            Assert.InRange(step.GetProperty("tracked").Number("ber"), 0, 1e-4);
        });
    }

    [Fact]
    public void The_tracker_loses_a_log_whose_phase_outruns_it()
    {
        var plan = PlanOf("""{"rates": [4], "power_step_db": 20, "bandwidth_mhz": 1}""").Document;
        var motion = Flown(50, i => new(i, new(50, 0, 0)));
        Assert.InRange(Tracked(new(1, 0, 0)), 0.1, 0.6);
        Assert.InRange(Tracked(new(0, 1, 0)), 0, 1e-3);

        double Tracked(Vector3D line) =>
            Simulation.MonteCarlo.TrackedAlongLog(plan, motion, line, frames: 5, new()).Right()[^1].Simulated.Ber;
    }

    [Fact]
    public void The_table_is_a_file_for_a_flag_and_brings_its_own_model()
    {
        var table = uavam.Run($"fit {Log} --from-s 296 --to-s 312 --format csv").Succeeds().Out;
        var scenario = uavam.Run($"fit {Log} --from-s 296 --to-s 312").Succeeds().Out;
        Assert.Equal(
            uavam.Run("plan - --rates 2", scenario).Succeeds().Out,
            uavam.Run("plan --drift-table - --rates 2", table).Succeeds().Out);
        uavam.Run($"fit {Log} --direction 1,0,0").Fails(2, "--direction is not a flag");
        uavam.Run($"fit {Log} --from-s 400").Fails(2, "runs from 275 to 334.9 s");
        uavam.Run($"plan --channel {Log}").Fails(2, "uavam fit");
    }

    [Fact]
    public void A_frame_inside_a_tables_first_interval_gets_a_warning()
    {
        Assert.Contains("too coarse", uavam.Run("plan --acf-table [[0,1],[100,0.5]]").Succeeds().Error);
        Assert.Empty(uavam.Run("plan --acf-table [[0,1],[0.1,0.9999],[100,0.5]]").Succeeds().Error);
    }

    [Fact]
    public void The_other_commands_take_a_common_phase()
    {
        const string Flags = "--rates 2,4 --power-step-db 10 --format json";
        var plan = uavam.Run($"plan --ageing common-phase {Flags}").Succeeds();
        var rate = plan.Json.Number("average_rate");
        var batch = uavam.Run($"batch --channels tests/inputs/matlab-row.csv --ageing common-phase {Flags}");
        Close(rate, batch.Json.Rows("rows").Single().Number("average_rate"), 1e-3);
        var sweep = uavam.Run($"sweep --vary ageing=common-phase,independent {Flags}").Succeeds();
        Assert.Equal(rate, sweep.Json.Rows("rows").First().Number("average_rate"));
        var flown = uavam.Run("simulate - --symbols 10 --frames 1 --format json", plan.Out).Succeeds();
        Assert.Equal("common-phase", flown.Json.GetProperty("model").GetString());
    }

    [Theory]
    [InlineData("qam")]
    [InlineData("psk")]
    public Task The_table_of_a_common_phase_plan(string modulation) => Snapshots.Match(
        $"plan-{modulation}-common-phase",
        uavam.Run($"plan --ageing common-phase --modulation {modulation} --slot-us 25").Succeeds().Out);

    private static Motion Flown(int count, Func<int, MotionSample> sample) =>
        Motion.Create(ValueList.Create<MotionSample>([.. Enumerable.Range(0, count).Select(sample)])).Right();
}
