namespace UavAm.Tests;

/// <summary>The files of tests/inputs/unsafe, with the results that its README lists; and others like them.</summary>
public sealed class UnsafeTests : IDisposable
{
    private const string Folder = "tests/inputs/unsafe";

    private readonly Sandbox uavam = new();

    public void Dispose() => uavam.Dispose();

    [Theory]
    [InlineData("MAV_FRAME_VISION_NED", 16, false)]
    [InlineData("MAV_FRAME_ESTIM_NED", 18, false)]
    [InlineData("mocap_enu", 15, false)]
    [InlineData("MAV_FRAME_GLOBAL", 0, false)]
    [InlineData("MAV_FRAME_LOCAL_FRD", 20, false)]
    [InlineData("MAV_FRAME_BODY_NED", 8, true)]
    [InlineData("BODY_OFFSET_NED", 9, true)]
    [InlineData("MAV_FRAME_BODY_FRD", 12, true)]
    [InlineData("MAV_FRAME_RESERVED_13", 13, true)]
    public void A_frames_name_and_its_number_give_the_same(string name, int number, bool isOfBody)
    {
        uavam.Write("plan.json", uavam.Run("plan --rates 2 --power-step-db 20 --format json").Out);
        var inWorld = uavam.Run($"replay @plan.json --log {Folder}/frame-by-number.csv --direction 1,0,0").Out;
        Assert.Equal(Replayed($"{number}").Out, Replayed(name).Out);
        Assert.Equal(isOfBody, Replayed(name).Out != inWorld);
    }

    [Theory]
    [InlineData("MAV_FRAME_SIDEWAYS")]
    [InlineData("22")]
    [InlineData("1.5")]
    public void A_frame_that_is_not_known_is_refused(string frame)
    {
        uavam.Write("plan.json", uavam.Run("plan --rates 2 --format json").Out);
        Replayed(frame).Fails(2, "line 2", frame, "from 0 to 21");
    }

    [Fact]
    public void A_diverged_estimator_is_refused_and_the_flight_before_it_is_not()
    {
        uavam.Run($"fit {Folder}/diverged.csv").Fails(2, "400.102 m/s", "diverged");
        uavam.Write("late.csv", Log(i => i < 100 ? 0.1 * Math.Sin(i) : 3 * (i - 100)));
        uavam.Run("fit @late.csv").Fails(2, "at 13.4 s", "diverged");
        uavam.Run("fit @late.csv --to-s 9.9").Succeeds();
    }

    [Fact]
    public void A_log_of_zeros_is_told_that_and_one_with_a_few_steps_that_it_is_coarse()
    {
        uavam.Write("zeros.csv", Log(_ => 0));
        uavam.Write("steps.csv", Log(i => i % 9 == 0 ? 0.1 : 0));
        uavam.Run("fit @zeros.csv").Fails(2, "nothing but zeros");
        Assert.DoesNotContain("too coarse", uavam.Run("fit @zeros.csv").Error);
        uavam.Run("fit @steps.csv").Fails(2, "too coarse", "smallest step is 0.1 m/s");
    }

    /// <summary>10 log₁₀(2^7.2 − 1) is 21.645.</summary>
    [Fact]
    public void A_mode_under_capacity_is_neither_planned_nor_proved()
    {
        const string Modes = $"--modes {Folder}/under-capacity.csv";
        uavam.Run($"plan {Modes}").Fails(2, "mode 2: min_sinr_db is 18", "at least 21.65");
        uavam.Run($"batch --rayleigh 1 {Modes}").Fails(2, "mode 2");
        uavam.Run($"plan {Modes} --rates 2,6").Succeeds();

        const string Step = """{"start_s": 0, "end_s": 1e-5, "rate": 8, "power_dbm": 35, "mode": 0}""";
        Assert.Contains("less than any code needs", Checked(21.64).Out);
        Assert.Equal((1, 0), (Checked(21.64).Code, Checked(21.65).Code));

        Sandbox.Outcome Checked(double sinrDb) => uavam.Run("check -", FormattableString.Invariant($$"""
            {"scenario": {"modes": [{"bits": 8, "code_rate": 0.9, "min_sinr_db": {{sinrDb}}}]}, "steps": [{{Step}}]}
            """));
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --doppler-hz 8.4")]
    public void A_plan_whose_loss_is_all_but_flat_at_one_half_is_proved(string flags) =>
        uavam.Run("check -", uavam.Run($"plan {Folder}/undecided.json --format json{flags}").Out).Succeeds();

    [Theory]
    [InlineData(""" "wobble_hz": 1000, "wobble_drift_mm": 0.2, "wobble_decay_per_s": 0.1 """, "cycles of wobble_hz")]
    [InlineData(""" "wobble_drift_mm": 300 """, "terms")]
    public void A_theorem_that_would_take_Coq_too_long_is_refused(string keys, string cause)
    {
        const string Step = """{"start_s": 0, "end_s": 0.9, "rate": 1, "power_dbm": 35}""";
        var plan = $$"""{"scenario": { {{keys}} }, "steps": [{{Step}}]}""";
        uavam.Run("theorem - --out @Safe.v", plan).Fails(2, cause, "max_frame_ms");
        Assert.Empty(uavam.Files);
    }

    private static string Log(Func<int, double> speed) => "time,vx,vy,vz\n" + string.Concat(
        Enumerable.Range(0, 200).Select(i => FormattableString.Invariant($"{i / 10.0},{speed(i)},0,0\n")));

    private Sandbox.Outcome Replayed(string frame)
    {
        var log = File.ReadAllText(Repository.PathOf($"{Folder}/frame-by-name.csv"));
        uavam.Write("log.csv", log.Replace("MAV_FRAME_VISION_NED", frame));
        return uavam.Run("replay @plan.json --log @log.csv --direction 1,0,0");
    }
}
