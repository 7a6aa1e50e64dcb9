using FsCheck;
using FsCheck.Fluent;
using LanguageExt;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>Both planners obey the laws of UavAm.Testing, and each law catches a planner that breaks it.</summary>
public class LawTests
{
    private static readonly Laws Reference = Laws.For(Planner.Plan) with { Accuracy = 1e-6 };

    private static readonly Dictionary<string, Func<ScenarioSettings, ScenarioSettings>> Ignoring = new()
    {
        ["ageing"] = link => link with
        {
            Ageing = Ageing.Independent,
            BurstsPerSlot = 1,
            PilotSymbols = 64,
            LinewidthHz = 0,
            MinRicianKDb = 0,
            SpeedMps = 0,
        },
        ["bler"] = link => link.Outage is null && link.Choice.IsCoded ? link with { Outage = link.Bler } : link,
        ["margin_db"] = link => link with { MarginDb = 0 },
        ["speed_mps"] = link => link with { SpeedMps = 0 },
        ["min_rician_k_db"] = link => link.MinRicianKDb > 0 ? link with { MinRicianKDb = 60 } : link,
        ["bursts_per_slot"] = link => link.BurstsPerSlot > 1 ? link with { BurstsPerSlot = 1 } : link,
        ["linewidth_hz"] = link => link with { LinewidthHz = 0 },
        ["evm_percent"] = link => link with { EvmPercent = 0 },
        ["modes"] = link => link with { Modes = [], NrTable = null },
        ["outage"] = link => link with { Outage = 0.5 },
        ["objective"] = link => link with { Objective = Objective.Rate },
        ["circuit_power_w"] = link => link with { CircuitPowerW = 0 },
    };

    private static readonly Dictionary<string, Func<Laws, Property>> Named = new()
    {
        ["rise"] = laws => laws.ThresholdsRise(),
        ["allowed"] = laws => laws.StepsAreAllowed(),
        ["modes"] = laws => laws.ModesAreTheTables(),
        ["thrift"] = laws => laws.NoFrameIsThriftier(),
        ["bound"] = laws => laws.BoundHolds(),
        ["frame"] = laws => laws.NoFrameIsBetter(),
        ["level"] = laws => laws.NoLowerLevelHolds(),
    };

    private static readonly Dictionary<string, Func<Plan, ValueList<PlanStep>>> Faults = new()
    {
        ["a step too long"] = plan => [.. plan.Steps.SkipLast(1), plan.Steps[^1] with { EndS = Later(plan) }],
        ["a power off the levels"] = plan => Each(plan, step => step with { PowerDbm = step.PowerDbm + 0.001 }),
        ["a step before the delay"] = plan => [plan.Steps[0] with { StartS = 0 }, .. plan.Steps.Skip(1)],
        ["a step twice"] = plan => [plan.Steps[0], .. plan.Steps],
        ["a level too low"] = plan => Each(plan, step => step with { PowerDbm = step.PowerDbm - StepDb(plan) }),
        ["the top rate alone"] = plan => [.. plan.Steps.Where(step => step.Rate == plan.Steps[0].Rate)],
        ["the whole period"] = plan => TryPlan(plan.Scenario.Settings with { TransmitMs = 1e4 }).Right().Steps,
        ["no power control"] = plan => [.. plan.Steps.GroupBy(step => step.Rate).Select(AtItsLastLevel)],
    };

    [SeededProperty(80)]
    public Property The_reference_planner_obeys_every_law() => Reference.All();

    [SeededProperty(30)]
    public Property The_prepared_planner_obeys_every_law() => Laws.For(Prepared).All();

    [Theory]
    [InlineData("bound", "a step too long", "ends with a bound of")]
    [InlineData("bound", "a level too low", "ends with a bound of")]
    [InlineData("allowed", "a power off the levels", "that the scenario does not allow")]
    [InlineData("allowed", "a step before the delay", "outside the frame")]
    [InlineData("allowed", "a step twice", "out of order")]
    [InlineData("frame", "the top rate alone", "and a frame that ends at")]
    [InlineData("frame", "the whole period", "and a frame that ends at")]
    [InlineData("level", "no power control", "would still hold at")]
    public void A_law_catches_a_planner_that_breaks_it(string law, string fault, string mention)
    {
        var laws = Broken(plan => new(plan.Thresholds, Faults[fault](plan)));
        Assert.Contains(mention, Failure(Named[law](laws)));
        Assert.Contains("The planner breaks the law", Failure(laws.All()));
    }

    [Theory]
    [Slow]
    [InlineData("bound", "ageing", "ends with a bound of")]
    [InlineData("modes", "modes", "is not in the scenario's MCS table")]
    [InlineData("bound", "outage", "ends with a bound of")]
    [InlineData("bound", "bler", "ends with a bound of")]
    [InlineData("bound", "margin_db", "ends with a bound of")]
    [InlineData("bound", "speed_mps", "ends with a bound of")]
    [InlineData("bound", "min_rician_k_db", "ends with a bound of")]
    [InlineData("bound", "linewidth_hz", "ends with a bound of")]
    [InlineData("bound", "evm_percent", "ends with a bound of")]
    [InlineData("frame", "bursts_per_slot", "and a frame that ends at")]
    [InlineData("thrift", "objective", "for each watt")]
    [InlineData("thrift", "circuit_power_w", "for each watt")]
    public void The_default_scenarios_catch_a_planner_that_ignores_a_key(string law, string key, string mention)
    {
        var laws = Laws.For(scenario => TryPlan(Ignoring[key](scenario.Settings)));
        var unshrunk = laws with { Scenarios = Arb.From(laws.Scenarios.Generator) };
        Assert.Contains(mention, Failure(Named[law](unshrunk)));
        Assert.Contains("The planner breaks the law", Failure(unshrunk.All()));
    }

    [Fact]
    public void Coded_frames_are_held_to_every_law()
    {
        var link = ScenarioOf("""{"modes": "nr-qam64", "bler_slope_db": 0.5}""");
        var plan = Planner.Plan(link).Right();
        Assert.Contains("scenario's MCS table", Breach(Each(plan, step => step with { CodeRate = 1 })));
        Assert.Contains("and a frame that ends at", Breach([plan.Steps[0]]));
        ValueList<PlanStep> uncontrolled = [.. plan.Steps.GroupBy(step => step.Mode).Select(AtItsLastLevel)];
        Assert.Contains("would still hold at", Breach(uncontrolled));
        ValueList<RateThreshold> swapped = [.. plan.Thresholds.Select(each => each with { Mode = 28 - each.Mode })];
        Assert.Contains("C_n does not rise", Breach(plan.Steps, swapped));

        string Breach(ValueList<PlanStep> steps, ValueList<RateThreshold>? thresholds = null)
        {
            var laws = Laws.ForFrames(_ => new PlannedFrame(thresholds ?? plan.Thresholds, steps));
            return Failure((laws with { Scenarios = Arb.From(Gen.Constant(link)) }).All());
        }
    }

    [Fact]
    public void The_law_of_thresholds_catches_a_fall_and_an_omission()
    {
        var level = Broken(plan =>
            new([.. plan.Thresholds.Select(t => t with { Correlation = default })], plan.Steps));
        Assert.Contains("C_n does not rise", Failure(level.ThresholdsRise()));
        var late = Broken(plan => new([.. plan.Thresholds.Select(t => t with { AgeS = t.Rate })], plan.Steps));
        Assert.Contains("or t_n does", Failure(late.ThresholdsRise()));
        Assert.Contains("no thresholds", Failure(Broken(plan => new([], plan.Steps)).ThresholdsRise()));
    }

    /// <summary>At a BLER of 1e-4 the steep curve needs 9 + 0.1 × 2.44 dB, and the gentle one 7 + 2 × 2.44.</summary>
    [Fact]
    public void A_mode_with_a_higher_SINR_and_a_steeper_curve_may_last_longer()
    {
        CodedMode[] modes = [new(2, 0.5, 7) { SlopeDb = 2 }, new(4, 0.5, 9) { SlopeDb = 0.1 }];
        var noisy = new ScenarioSettings { Modes = [.. modes], Bler = 1e-4, Channel = [50], SnrDb = -21 };
        var link = Scenario.Create(noisy with { Ageing = Ageing.Independent }).Right();
        var thresholds = Planner.Plan(link).Right().Thresholds;
        Assert.Equal(4, thresholds.MaxBy(threshold => threshold.AgeS).Rate);
        var laws = Reference with { Scenarios = Arb.From(Gen.Constant(link)) };
        Check.One(Config.QuickThrowOnFailure.WithMaxTest(1), laws.ThresholdsRise());
    }

    [Fact]
    public void A_planner_cannot_pass_by_giving_no_answer()
    {
        Assert.Contains("it averages 0", Failure(Laws.For(_ => new LinkTooWeak(1)).NoFrameIsBetter()));
        Assert.Contains("it has 0", Failure(Laws.For(_ => new LinkTooWeak(1)).NoFrameIsThriftier()));
        Assert.All(Named.Values, law =>
        {
            Assert.Contains("it failed: x is missing", Failure(law(Laws.For(_ => InvalidInput.Missing("x")))));
            Assert.Contains("neither a frame nor an error", Failure(law(Laws.For(_ => default))));
        });
    }

    [Fact]
    public void A_failure_shrinks_to_the_keys_that_cause_it()
    {
        var ignoresDelay = Laws.For(scenario => TryPlan(scenario.Settings with { FeedbackDelayMs = 0 }));
        var failure = Failure((ignoresDelay with { Scenarios = RandomLinks.BuiltIn }).StepsAreAllowed());
        Assert.Matches(@"Shrunk:\s+\{""feedback_delay_ms"": [0.]*\d\}", failure);
    }

    private static Either<PlanError, Plan> Prepared(Scenario scenario) =>
        PreparedPlanner.Prepare(scenario).Bind(planner => planner.Plan(scenario.Settings.Channel.Span));

    private static Laws Broken(Func<Plan, PlannedFrame> damage) =>
        Laws.ForFrames(scenario => Planner.Plan(scenario).Map(damage)) with
        {
            Scenarios = Generators.ScenariosUnder(Ageing.Independent, 6, Modulation.Qam, Modulation.Psk),
        };

    private static string Failure(Property law)
    {
        var config = Config.QuickThrowOnFailure.WithReplay((ulong)SeededPropertyAttribute.Seed, 1).WithMaxTest(200);
        return Assert.ThrowsAny<Exception>(() => Check.One(config, law)).Message;
    }

    private static ValueList<PlanStep> Each(Plan plan, Func<PlanStep, PlanStep> change) =>
        [.. plan.Steps.Select(change)];

    private static double Later(Plan plan) => plan.Steps[^1].EndS * (1 + 1e-6);

    private static double StepDb(Plan plan) => plan.Scenario.Settings.PowerStepDb;

    private static PlanStep AtItsLastLevel(IEnumerable<PlanStep> span) =>
        span.Last() with { StartS = span.First().StartS };
}
