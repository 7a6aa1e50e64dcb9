using FsCheck;
using FsCheck.Fluent;
using UavAm.Certify;
using UavAm.Testing;

namespace UavAm.Tests;

/// <summary>One small link under every receiver, for each limit and objective, with and without slots.</summary>
public class EveryModelTests
{
    private static readonly ScenarioSettings Small = new()
    {
        Rates = [1, 2, 4],
        SnrDb = 14,
        PowerStepDb = 3,
        EstimationError = 0.003,
        EvmPercent = 4,
        FeedbackDelayMs = 0.02,
        EstimationMs = 0.4,
        EstimationPowerDbm = 30,
        CircuitPowerW = 1.5,
        AmplifierEfficiency = 0.4,
    };

    private static readonly string[] LimitKeys = ["bep", "outage", "bler"];

    public static IEnumerable<object[]> Kinds =>
        from ageing in Enum.GetValues<Ageing>()
        from limit in LimitKeys
        from kind in Enumerable.Range(0, 4)
        select new object[] { ageing, limit, (Objective)(kind % 2), kind >= 2 };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Both_planners_keep_the_laws_and_are_proved(
        Ageing ageing, string limit, Objective objective, bool isFixed)
    {
        var scenario = Link(ageing, limit, objective, isFixed);
        var direct = Planner.Plan(scenario).Right();
        var prepared = PreparedPlanner.Prepare(scenario).Right().Plan(Channel.Case1.Span).Right();
        Close(direct.Energy.EnergyNjPerBit, prepared.Energy.EnergyNjPerBit, 0.02);
        Assert.All([direct, prepared], plan =>
        {
            var laws = Laws.For(_ => plan) with { Scenarios = Arb.From(Gen.Constant(scenario)) };
            Check.One(Config.QuickThrowOnFailure.WithMaxTest(1).WithQuietOnSuccess(true), laws.All());
            var report = Checker.Prove(plan).Right().Report;
            Assert.InRange(report.Gap!.Value, 0, ageing == Ageing.CommonPhase ? 0.02 : limit == "bler" ? 0.01 : 1e-4);
            Assert.InRange(report.EnergyFloorNjPerBit ?? 0, 0, plan.Energy.EnergyNjPerBit);
        });
    }

    /// <summary>No plan may be above the ceiling or below the floor, so a worse one shows as a gap.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_step_at_a_lower_level_is_refuted_and_a_short_frame_has_a_gap(
        Ageing ageing, string limit, Objective objective, bool isFixed)
    {
        var plan = Planner.Plan(Link(ageing, limit, objective, isFixed)).Right();
        var first = plan.Steps[0];
        var weak = Checker.Check(new PlanDocument(plan.Scenario, [first with { PowerDbm = first.PowerDbm - 3 }]));
        Assert.Equal(Verdict.Refuted, weak.Right().Verdict);

        var best = Checker.Check(plan.Document).Right();
        var brief = first with { EndS = first.StartS + 1e-5 };
        var cut = Checker.Check(new PlanDocument(plan.Scenario, [brief])).Right();
        Assert.Equal(Verdict.Proved, cut.Verdict);
        Assert.InRange(cut.Gap!.Value, best.Gap!.Value + 1e-3, 1);
        Close(best.EnergyFloorNjPerBit ?? 0, cut.EnergyFloorNjPerBit ?? 0, 0.01);
    }

    private static Scenario Link(Ageing ageing, string limit, Objective objective, bool isFixed)
    {
        var link = Small with
        {
            Ageing = ageing,
            Objective = objective,
            Modes = limit == "bep" ? [] : [new(2, 0.25, -2), new(2, 0.75, 5), new(4, 0.6, 9), new(4, 0.9, 14)],
            Outage = limit == "outage" ? 0.01 : null,
            LinewidthHz = ageing == Ageing.Independent || limit == "outage" ? 0 : 0.3,
            TransmitMs = isFixed ? 30 : null,
            SlotUs = isFixed || ageing == Ageing.PilotTracked ? 10 : null,
        };
        var drifting = link with { DriftTable = [new(0, 0), new(1, 0.06), new(4, 0.3), new(5, 0.25), new(50, 3)] };
        return Scenario.Create((isFixed ? drifting : link) with { Ageing = ageing }).Right();
    }
}
