using MathNet.Numerics.Distributions;
using UavAm.Certify;
using UavAm.IO;

namespace UavAm.Tests;

/// <summary>The limit on lost blocks, and the channel that both turns and fades.</summary>
public class LostBlockTests
{
    private static readonly PlanStep Step = new(0, 0.002, Rate: 4, PowerDbm: 35, Mode: 0, CodeRate: 0.5);

    public static TheoryData<Ageing> Ageings => [.. Enum.GetValues<Ageing>()];

    [Theory]
    [MemberData(nameof(Ageings))]
    public void The_BLER_rises_with_the_age_and_falls_with_the_power_and_with_K(Ageing ageing) =>
        Assert.All(Links(ageing), link =>
        {
            // The planner's sums have four digits, down to 1e-5 of the limit.
            var bler = Bler(link, Step);
            var least = 0.999 * bler - 1e-7;
            var most = 1.001 * bler + 1e-7;
            Assert.InRange(Bler(link, Step with { EndS = 1.1 * Step.EndS }), least, 1);
            Assert.InRange(Bler(link, Step with { PowerDbm = 35.3 }), 0, most);
            Assert.InRange(Bler(link with { MarginDb = 0.1 }, Step), least, 1);
            if (ageing != Ageing.Independent)
            {
                Assert.InRange(Bler(link with { MinRicianKDb = link.MinRicianKDb + 1 }, Step), 0, most);
            }
        });

    /// <summary>At s = 0.05 dB, the threshold is within 0.32 dB of T but for a chance of 3e-7.</summary>
    [Theory]
    [MemberData(nameof(Ageings))]
    public void A_steep_curve_loses_the_blocks_that_meet_an_outage(Ageing ageing) => Assert.All(Links(ageing), link =>
    {
        var steep = Bler(link with { BlerSlopeDb = 0.05 }, Step);
        Assert.InRange(steep, OutageAt(-0.32) * 0.999 - 1e-6, OutageAt(0.32) * 1.001 + 1e-6);

        double OutageAt(double db) => Bler(link with { Outage = 0.01, Modes = [new(4, 0.5, 9 + db)] }, Step);
    });

    [Theory]
    [MemberData(nameof(Ageings))]
    public void With_noise_alone_the_BLER_is_the_error_curve(Ageing ageing) => Assert.All([9, 9.5, 10.5], snrDb =>
    {
        var link = new ScenarioSettings { Modes = [new(4, 0.5, 9)], Channel = [1], SnrDb = snrDb, WobbleDriftMm = 0 };
        link = link with { Ageing = ageing, Bler = 1e-5 };
        link = ageing == Ageing.PilotTracked ? link with { SlotUs = 1e5, PilotSymbols = 4_000_000 } : link;
        link = ageing == Ageing.PilotTracked ? link with { MinRicianKDb = null } : link;
        Close(Normal.CDF(0, 1, Normal.InvCDF(0, 1, 0.1) - (snrDb - 9) / 0.5), Bler(link, Step), 1e-3);
    });

    [Theory]
    [MemberData(nameof(Ageings))]
    public void The_checker_and_the_planner_agree_at_every_slope_and_limit(Ageing ageing) =>
        Assert.All(Links(ageing).Where(link => Bler(link, Step) < 0.2 && OwnLimit(link) > 1.1e-6).Take(25), link =>
        {
            var scenario = Scenario.Create(link with { Bler = OwnLimit(link) }).Right();
            Assert.Equal(Verdict.Proved, Judged(share: 0.996));
            Assert.Equal(Verdict.Refuted, Judged(share: 1.004));

            Verdict Judged(double share) =>
                Checker.Check(new(Piloted.WithBoundAt(scenario, Step, share)!, [Step])).Right().Verdict;
        });

    /// <summary>The expected values are from replayed_fading of tests/reference/blocks.py.</summary>
    [Theory]
    [InlineData(true, null, 0, 0.0396301)]
    [InlineData(true, null, 10, 0.000470535)]
    [InlineData(true, 0.01, 3, 0.0335486)]
    [InlineData(false, null, 0, 0.0434767)]
    public void A_replay_with_pilots_meets_the_fading_of_the_oracle(
        bool isCoded, double? outage, double ricianKDb, double expected)
    {
        var link = new ScenarioSettings { Ageing = Ageing.PilotTracked, SnrDb = 14, Channel = [1], LinewidthHz = 2 };
        var settings = link with { Modes = isCoded ? [new(4, 0.5, 9)] : [], Outage = outage };
        var step = (isCoded ? Step : Step with { Mode = null, CodeRate = null }) with { EndS = 0.02 };
        var plan = new PlanDocument(Scenario.Create(settings).Right(), [step]);
        Close(expected, LogReplay.Of(plan, Flights.Swaying(2), ricianKDb: ricianKDb).Right()[0].Bound, 0.01);
    }

    [Fact]
    public void One_source_gives_one_limit_and_a_later_one_replaces_it()
    {
        using var uavam = new Sandbox();
        uavam.Write("outage.json", """{"modes": "nr-qam64", "rates": [2], "outage": 0.1}""");
        uavam.Run("plan --modes nr-qam64 --bler 0.1 --outage 0.1").Fails(2, "bler", "outage");
        var plan = uavam.Run("plan @outage.json --bler 0.001 --format json").Succeeds().Out;
        var link = PlanJson.Read(plan).Right().Scenario.Settings;
        Assert.Equal((0.001, null), (link.Bler, link.Outage));
        Assert.Matches("BLER.*1e-3(.|\n)*K is 0 dB", uavam.Run("check -", plan).Succeeds().Out);
    }

    [Theory]
    [InlineData("--modes nr-qam64 --bler 0.6", "bler is 0.6", "to 0.5")]
    [InlineData("--modes nr-qam64 --bler-slope-db 0", "bler_slope_db is 0", "0.05 to 2")]
    [InlineData("--modes nr-qam64 --margin-db -1", "margin_db is -1", "0 to 20")]
    [InlineData("--min-rician-k-db 3", "min_rician_k_db is 3", "common-phase")]
    [InlineData("--ageing pilot-tracked --doppler-hz 5 --min-rician-k-db 3", "min_rician_k_db is 3", "drift")]
    [InlineData("--ageing common-phase --speed-mps 1", "speed_mps is 1", "pilot-tracked")]
    [InlineData("--ageing pilot-tracked --speed-mps 101", "speed_mps is 101", "0 to 100")]
    public void A_bad_key_is_named_with_what_is_allowed(string flags, string field, string allowed)
    {
        using var uavam = new Sandbox();
        uavam.Run($"plan {flags}").Fails(2, field, allowed);
    }

    [Theory]
    [InlineData("coded-turning", "outage", null)]
    [InlineData("turning", "bep_threshold", null)]
    [InlineData("coded-pilots", "outage", 0.0)]
    public void A_plan_of_format_3_keeps_its_limit_and_its_channel(string name, string limit, double? leastKDb)
    {
        var plan = PlanJson.Read(File.ReadAllText(Repository.PathOf($"tests/fixtures/v3/{name}.plan.json"))).Right();
        var report = Checker.Check(plan).Right();
        Assert.Equal((limit, leastKDb), (report.LimitKey, report.MinRicianKDb));
    }

    [Fact]
    public void An_older_plan_for_a_common_phase_meets_scatter_under_another_receiver()
    {
        const string Check = "check tests/fixtures/v3/turning.plan.json --ageing";
        using var uavam = new Sandbox();
        Assert.Contains("K is 0 dB", uavam.Run($"{Check} pilot-tracked").Out);
        Assert.Contains("no ray is scattered", uavam.Run($"{Check} pilot-tracked --min-rician-k-db null").Out);
        uavam.Run($"{Check} independent").Succeeds();
    }

    [Fact]
    public void A_table_of_error_curves_gives_each_mode_its_slope()
    {
        var rows =
            from db in new[] { 3.7, 4.2, 4.6, 4.9 }
            select FormattableString.Invariant($"2,0.5,{db},{Normal.CDF(0, 0.3, 4 - db - 0.3 * 1.2815515655)}");
        var mode = ModeFile.Read(Read.Text("Qm,R,SNR,BLER\n" + string.Join('\n', rows))).Right().Value.Single();
        Assert.Equal(4, mode.MinSinrDb, 1e-3);
        Assert.Equal(0.3, mode.SlopeDb!.Value, 1e-3);
    }

    private static List<ScenarioSettings> Links(Ageing ageing)
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        return Enumerable.Range(0, SeededPropertyAttribute.CasesOr(100)).Select(_ => new ScenarioSettings
        {
            Ageing = ageing,
            Modes = [new(4, 0.5, 9)],
            Channel = [1],
            MaxPowerDbm = 36,
            PowerStepDb = 0.1,
            SnrDb = 10 + 12 * random.NextDouble(),
            BlerSlopeDb = 0.05 * Math.Pow(40, random.NextDouble()),
            EstimationError = random.Next(2) * 0.02 * random.NextDouble(),
            EvmPercent = random.Next(2) * 15 * random.NextDouble(),
            DriftTable = [new(0, 0), new(10, 1.5 * random.NextDouble())],
            LinewidthHz = ageing == Ageing.Independent ? 0 : random.Next(2) * random.NextDouble(),
            MinRicianKDb = ageing == Ageing.Independent ? 0 : 12 * random.NextDouble(),
        }).ToList();
    }

    /// <summary>The limit that the step just meets. With pilots the bound itself depends on the limit.</summary>
    private static double OwnLimit(ScenarioSettings link) => 0.5 / Math.Exp(Bracket.Secant(
        rise => Bler(link with { Bler = 0.5 * Math.Exp(-rise) }, Step) / (0.5 * Math.Exp(-rise)) - 1,
        safe: 0,
        over: 13.1,
        tolerance: 1e-4));

    private static double Bler(ScenarioSettings link, PlanStep step)
    {
        var scenario = Scenario.Create(link).Right();
        var correlation = Autocorrelation.Of(scenario).Right().WorstAt(step.EndS);
        return LinkBudget.Of(scenario).Right().BoundAt(step, correlation).Right();
    }
}
