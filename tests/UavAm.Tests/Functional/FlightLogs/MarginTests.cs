using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>How far a fit reaches past its log, and how far a log could grow before a plan fails.</summary>
public sealed class MarginTests : IDisposable
{
    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData(0.02, 0.025, 1.5)]
    [InlineData(0.02, 0.08, 4)]
    [InlineData(0.06, 0.02, 3)]
    public void The_usual_margin_covers_the_ratio_of_the_halves(double first, double second, double margin)
    {
        // The sample that the halves share is at rest, and no move of a half is larger than its steady ones.
        var motion = Along(201, i => i switch { < 100 => first, 100 => 0, _ => second });
        Close(margin, LogHalves.Of(motion).Right().Margin, 1e-3);
        var plain = DriftFit.Table(motion, margin: 1).Right()[4].DriftMm;
        Close(margin * plain, DriftFit.Table(motion).Right()[4].DriftMm, 1e-3);
        Assert.Contains($"the margin is {margin}:", uavam.Run("fit - --to-s 99", Csv(motion)).Succeeds().Error);
    }

    [Theory]
    [InlineData(19, 2, "41")]
    [InlineData(21, 2, "at least 41 samples, or 4 s")]
    [InlineData(40, 2, "at least 41 samples, or 4 s")]
    [InlineData(41, 0, "the margin is")]
    public void A_stretch_needs_two_halves(int samples, int code, string mention) =>
        uavam.Run($"fit - --to-s {(samples - 1) / 10.0}", Csv(Along(99, _ => 0.05))).Fails(code, mention);

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(1e-160, 0.05)]
    public void A_half_with_no_drift_needs_a_margin(double first, double second)
    {
        var log = Csv(Along(80, i => i switch { < 40 => first, 40 => 1e-160, _ => second }));

        uavam.Run("fit -", log).Fails(2, "--margin");
        uavam.Run("fit - --margin 2 --plot @fit.svg", log).Succeeds();
    }

    [Theory]
    [InlineData(1e-150)]
    [InlineData(1e-310)]
    public void The_faintest_motion_is_no_flight_to_fit_and_has_the_most_headroom(double speed)
    {
        var motion = Along(99, i => speed * (1 + i % 2));
        var steps = LogReplay.Of(PlanOf("""{"rates": [2]}""").Document, motion).Right();

        Assert.Contains("on the ground", DriftFit.Table(motion).Left().Message);
        Assert.All(steps, step => Assert.Equal(100, step.Headroom));
    }

    [Fact]
    public void A_whole_log_lists_its_hovers_with_their_gusts_as_flags()
    {
        // It stands for 10 s, travels, hovers calmly and then in gusts of 0.6 m/s, travels, and hovers again.
        var log = Csv(Along(900, i => (i / 100) switch
        {
            0 => 0.002 * Sign(i),
            2 or 3 => 0.05 * Sign(i),
            4 => 0.6 * Math.Sin(Math.Tau * i / 20),
            6 or 7 => 0.02 * Sign(i),
            _ => 1,
        }));
        var listed = Regex.Matches(uavam.Run("fit -", log).Error, @"(--from-s \S+ --to-s \S+) +(\S+) mm");

        Assert.Equal(["--from-s 20 --to-s 49.9", "--from-s 60 --to-s 79.9"], listed.Select(m => m.Groups[1].Value));

        // Of 199 equal moves, the 99th sets the drift.
        var driftMm = 0.02 / -Normal.InvCDF(0, 1, 99 / 398.0);
        Close(driftMm, double.Parse(listed[1].Groups[2].Value, CultureInfo.InvariantCulture), 2e-3);
        Assert.DoesNotContain("hovers", uavam.Run($"fit - {listed[0].Groups[1]}", log).Succeeds().Error);

        static int Sign(int i) => i / 10 % 2 == 0 ? 1 : -1;
    }

    [Fact]
    public void The_ground_in_a_table_is_left_out_and_does_not_thin_the_drift()
    {
        var hover = Along(200, i => 0.1 * Math.Sin(i));
        var withGround = Along(2000, i => (i < 200 ? 0.1 : 0.002) * Math.Sin(i));
        var driftMm = DriftFit.Table(hover, margin: 1).Right()[4].DriftMm;

        Close(driftMm, DriftFit.Table(withGround, margin: 1).Right()[4].DriftMm, 0.02);
        Assert.Matches(@"left out 180\d samples on the ground", uavam.Run("fit -", Csv(withGround)).Succeeds().Error);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.9)]
    [InlineData(1e-5)]
    public void A_steady_flight_has_the_headroom_at_which_its_turn_reaches_the_modes(double speed)
    {
        // With T = 10 and γ‖h‖² = 100, a block is lost once |e^(jθ) − 1| = 2 sin(θ/2) passes r = 0.3.
        var link = ScenarioOf("""
            {"modes": [{"bits": 4, "code_rate": 0.5, "min_sinr_db": 10}], "outage": 0.01,
             "snr_db": 20, "channel": [[1, 0]]}
            """);
        var plan = new PlanDocument(link, [new(0, 1e-3, 4, 35, Mode: 0)]);
        var theta = Math.Tau * 28e9 / 299_792_458 * speed * 1e-3;
        var expected = Math.Min(2 * Math.Asin(0.15) / theta, 100);
        var step = LogReplay.Of(plan, Along(50, _ => speed), ricianKDb: 200).Right().Single();
        Assert.InRange(step.Headroom / expected, 0.997, 1.003);
        Assert.Equal(expected >= 1, step.Holds);
    }

    [Fact]
    public void A_log_grown_by_the_headroom_just_holds()
    {
        var plan = PlanOf("""{"drift_table": [[0, 0], [50, 4]], "rates": [2, 4, 6], "power_step_db": 5}""").Document;
        var headroom = Steps(1).Min(step => step.Headroom);
        Assert.InRange(headroom, 1.1, 10);
        Assert.True(Steps(0.99 * headroom).All(step => step.Holds));
        Assert.InRange(Steps(1.01 * headroom).Min(step => step.Headroom), 0.98, 0.999);

        ValueList<ReplayedStep> Steps(double factor) =>
            LogReplay.Of(plan, Along(300, i => factor * 0.1 * Math.Sin(i))).Right();
    }

    [Theory]
    [InlineData(35, 0.02, 0, "could grow by that factor")]
    [InlineData(35, 9, 1, "would have to shrink")]
    [InlineData(0, 0.02, 1, "is 0: a step fails even with no move")]
    public void The_command_says_what_its_headroom_means(double dbm, double speed, int code, string words)
    {
        var step = $$"""{"start_s": 0, "end_s": 1e-3, "rate": 2, "power_dbm": {{dbm}}}""";
        uavam.Write("plan.json", $$"""{"scenario": {}, "steps": [{{step}}]}""");
        uavam.Write("log.csv", Csv(Along(50, _ => speed)));
        var run = uavam.Run("replay @plan.json --log @log.csv");
        Assert.Equal(code, run.Code);
        Assert.Contains(words, run.Out);
        var json = uavam.Run("replay @plan.json --log @log.csv --format json").Json;
        Assert.Equal(code == 0, json.Number("headroom") > 1);
    }

    private static Motion Along(int count, Func<int, double> speed) =>
        Motion.Create(ValueList.Create<MotionSample>(
            [.. Enumerable.Range(0, count).Select(i => new MotionSample(i / 10.0, new(speed(i), 0, 0)))])).Right();

    private static string Csv(Motion motion) => "t,vx,vy,vz\n"
        + string.Join('\n', motion.Stretches[0].Select(sample => $"{sample.TimeS},{sample.Velocity.X},0,0"));
}
