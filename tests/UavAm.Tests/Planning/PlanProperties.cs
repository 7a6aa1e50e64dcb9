using System.Numerics;
using MathNet.Numerics;

namespace UavAm.Tests;

public class PlanProperties
{
    [Fact]
    [Slow]
    public void Most_generated_links_reach_a_plan()
    {
        var scenarios = RandomLinks.BuiltIn.Seeded().Take(100);
        Assert.InRange(scenarios.Count(scenario => Planner.Policy(scenario).IsRight), 70, 99);
    }

    [SeededProperty]
    public void At_each_threshold_the_bound_is_just_under_beta(Link link) =>
        link.IfPlanned((plan, _, _) => Assert.All(plan.Thresholds, threshold =>
                {
                    var reception = Reception
                        .Create(
                            plan.SnrDb,
                            link.Scenario.ChannelGain,
                            threshold.Correlation,
                            link.Settings.EstimationError)
                        .Right();
                    var bound = Constellations
                        .Of(link.Scenario, threshold.Rate)
                        .Bind(UnionBound.Of)
                        .Right()
                        .At(reception);
                    Assert.InRange(bound / link.Settings.BepThreshold, 1 - 1e-6, 1 - 1e-9);
                }));

    [SeededProperty]
    public void The_bound_holds_at_any_age_of_any_step_and_under_the_continuous_policy(Link link, byte place) =>
        link.IfPlanned((plan, policy, acf) => Assert.All(plan.Steps, step =>
                {
                    var ageS = Math.Clamp(
                        double.Lerp(step.StartS, step.EndS, place / 100.0),
                        Math.BitIncrement(step.StartS),
                        step.EndS);
                    var leastDbm = (double)policy.ContinuousDbmAt(ageS);
                    var continuous =
                        BoundAt(link.Scenario, acf, ageS, step.Rate, leastDbm) / link.Settings.BepThreshold;
                    Assert.InRange(
                        BoundAt(link.Scenario, acf, ageS, step.Rate, step.PowerDbm) / link.Settings.BepThreshold,
                        0,
                        1 - 1e-9);
                    Assert.InRange(continuous, leastDbm == link.Settings.MinPowerDbm ? 0 : 1 - 1e-6, 1 - 1e-9);
                    Assert.InRange(leastDbm, link.Settings.MinPowerDbm ?? -1000, link.Settings.MaxPowerDbm);
                }));

    [SeededProperty]
    public void One_level_lower_breaks_the_bound_at_the_steps_end(Link link) =>
        link.IfPlanned(
            (plan, _, acf) =>
                Assert.All(
                    plan.Steps.Where(step =>
                        !(step.PowerDbm - link.Settings.PowerStepDb < link.Settings.MinPowerDbm)),
                    step =>
                    {
                        // Where the bound hardly depends on the power, a level is worth less than the planner's margin.
                        var (here, lower) = (
                            Bound(step.PowerDbm),
                            Bound(step.PowerDbm - link.Settings.PowerStepDb));
                        Assert.True(lower > (lower / here < 1 + 1e-6 ? 1 - 3.1e-8 : 1), $"{step}: {lower}");

                        double Bound(double dbm) =>
                            BoundAt(link.Scenario, acf, step.EndS, step.Rate, dbm) / link.Settings.BepThreshold;
                    }));

    [SeededProperty]
    public void A_step_that_the_bound_ends_ends_just_under_beta(Link link) =>
        link.IfPlanned(
            (plan, _, acf) =>
                Assert.All(
                    plan.Steps.SkipLast(
                            link.Settings.TransmitMs is null && plan.Steps[^1].EndS < acf.HorizonS ? 0 : 1)
                        .Where(_ => link.Settings.SlotUs is null),
                    step =>
                        Assert.InRange(
                            BoundAt(link.Scenario, acf, step.EndS, step.Rate, step.PowerDbm)
                                / link.Settings.BepThreshold,
                            1 - 1e-6,
                            1 - 1e-9)));

    [SeededProperty]
    public void Steps_join_up_on_the_slots_and_the_levels(Link link) =>
        link.IfPlanned(
            (plan, _, acf) =>
            {
                var s = link.Settings;
                Assert.Equal(
                    plan.Steps.Skip(1).Select(step => step.StartS),
                    plan.Steps.SkipLast(1).Select(step => step.EndS));
                Assert.InRange(
                    plan.Steps[0].StartS,
                    s.FeedbackDelayMs / 1e3,
                    s.FeedbackDelayMs / 1e3 + (s.SlotUs ?? 0) / 1e6);
                Assert.All(plan.Steps, step =>
                {
                    Assert.InRange(step.EndS, Math.BitIncrement(step.StartS), acf.HorizonS);
                    Assert.Contains(step.Rate, s.Rates);
                    Assert.InRange(step.PowerDbm, s.MinPowerDbm ?? -1000, s.MaxPowerDbm);
                    Assert.Equal(0, Math.IEEERemainder(s.MaxPowerDbm - step.PowerDbm, s.PowerStepDb), 9);
                    Assert.Equal(0, s.SlotUs is { } slot ? Math.IEEERemainder(step.EndS * 1e6 / slot, 1) : 0, 8);
                });
            });

    [SeededProperty]
    public void No_frame_length_on_a_grid_beats_T_max(Link link) =>
        link.IfPlanned(
            (plan, _, acf) =>
            {
                var ends = Generate
                    .LinearSpaced(60, 0, Math.Min(3 * plan.Steps[^1].EndS, acf.HorizonS))
                    .Concat(plan.Thresholds.Select(threshold => threshold.AgeS));
                var best = TryPlan(link.Settings with { TransmitMs = null }).Right().AverageRate;
                Assert.All(ends, endS => Assert.InRange(Integral(plan, OnSlot(link, endS)), 0, best * (1 + 1e-12)));
            });

    [SeededProperty]
    public void Equation_13_agrees_with_the_integral_2(Link link) =>
        link.IfPlanned(
            (plan, policy, _) =>
            {
                var endS = plan.FrameS - link.Settings.EstimationMs / 1e3;
                Close(Integral(plan, endS), plan.AverageRate, 1e-9);
                Close(Integral(plan, 1.7 * endS), policy.Frame.AverageRateAt(1.7 * endS), 1e-9);
                Close(
                    plan.Steps.Sum(step => step.Rate * (step.EndS - step.StartS)) / plan.FrameS,
                    plan.AverageRate,
                    1e-9);
                Assert.Equal(0, policy.Frame.AverageRateAt(0));
            });

    [SeededProperty]
    public void Equation_14_agrees_with_a_numerical_derivative_of_13(Link link) =>
        link.IfPlanned((plan, policy, _) => Assert.All(plan.Steps.GroupBy(step => step.Rate), span =>
                {
                    var (estimationS, ageS, h) = (
                        link.Settings.EstimationMs / 1e3,
                        (span.First().StartS + span.Last().EndS) / 2,
                        (span.Last().EndS - span.First().StartS) / 1e3);
                    var (frameS, numerical) = (
                        estimationS + ageS,
                        (policy.Frame.AverageRateAt(ageS + h) - policy.Frame.AverageRateAt(ageS - h)) / (2 * h));
                    var tolerance = 1e-5 * Math.Abs(numerical) + 1e-14 / h;
                    Assert.Equal((span.Key - policy.Frame.AverageRateAt(ageS)) / frameS, numerical, tolerance);
                    Assert.True(numerical > -tolerance || link.Settings.TransmitMs is not null);
                    if (link.Settings is { Rates.Count: 12, FeedbackDelayMs: 0, SlotUs: null })
                    {
                        var printed =
                            (
                                plan.MaxRate * estimationS
                                - plan.Thresholds.Where(t => t.Rate > span.Key).Sum(t => t.AgeS + estimationS))
                            / (frameS * frameS);
                        Assert.Equal(printed, numerical, tolerance);
                    }
                }));

    [SeededProperty]
    public void More_SNR_or_a_looser_threshold_never_lowers_the_average_rate(Link link, byte more) =>
        link.IfPlanned(
            (plan, _, _) =>
            {
                var least = plan.AverageRate * (1 - 1e-10);
                Assert.InRange(
                    TryPlan(link.Settings with { SnrDb = plan.SnrDb + more / 20.0 }).Right().AverageRate,
                    least,
                    12);
                Assert.InRange(
                    TryPlan(
                            link.Settings with
                            {
                                BepThreshold = Math.Min(link.Settings.BepThreshold * (1 + more), 0.1),
                            })
                        .Right()
                        .AverageRate,
                    least,
                    12);
            });

    [SeededProperty(15)]
    public void The_best_fixed_modulation_is_the_best_of_the_plans_with_one_rate(Link link) =>
        link.IfPlanned(
            (plan, policy, _) =>
            {
                var best = plan
                    .Thresholds.Select(t =>
                        (
                            t.Rate,
                            TryPlan(link.Settings with { Rates = [t.Rate] }).Map(one => one.AverageRate).IfLeft(0)))
                    .MaxBy(each => each.Item2);
                Assert.Equal(best, policy.Frame.BestFixed);
                Assert.InRange(best.Item2, 0, plan.AverageRate);
                Assert.Equal(plan.Power.SteppedDbm, policy.SteppedMeanDbm);
            });

    [SeededProperty]
    public void Only_the_channels_norm_matters(Link link) =>
        link.IfPlanned(
            (plan, _, _) =>
            {
                var single = TryPlan(
                        link.Settings with
                        {
                            Channel = [Complex.FromPolarCoordinates(Math.Sqrt(link.Scenario.ChannelGain), 2)],
                        })
                    .Right();
                Close(plan.AverageRate, single.AverageRate, 1e-9);
                Assert.Equal(plan.Power.SteppedDbm, single.Power.SteppedDbm, tolerance: 1e-3);
            });

    [SeededProperty(300)]
    public void Any_input_gives_a_plan_or_a_typed_error(Link link, int seed)
    {
        string[] odd =
        [
            "NaN",
            "Infinity",
            "-Infinity",
            "0",
            "-0",
            "-1",
            "1",
            "1e-300",
            "5e-324",
            "1e300",
            "1e-3",
            "1e-6",
            "1e4",
            "1e7",
            "200",
            "-200",
            "null",
            "x",
        ];
        var (random, draft) = (
            new Random(seed + link.Settings.Channel.Count),
            ScenarioDraft.Defaults.WithJson(link.ToString()));
        for (var changes = random.Next(1, 3); changes > 0; changes--)
        {
            draft = draft.With(
                ScenarioKey.All[random.Next(ScenarioKey.All.Count)].Name,
                odd[random.Next(odd.Length)]);
        }

        draft
            .Validate()
            .Bind(Planner.Plan)
            .Match(
                Right: plan => Assert.Equal(plan.Document, PlanJson.Write(plan).Bind(PlanJson.Read).Right()),
                Left: error =>
                    Assert.True(
                        error
                            is InvalidInput { Fields.Count: > 0 }
                                or NothingToSend
                                or LinkTooWeak { MissingDb: > 0 and < 1e4 },
                        error.Message));
    }

    private static double OnSlot(Link link, double ageS) =>
        link.Settings.SlotUs is { } slot ? Math.Floor(ageS * 1e6 / slot) * slot / 1e6 : ageS;

    /// <summary>(2), by layers: R(t) is at least n until t_n.</summary>
    private static double Integral(Plan plan, double endS) =>
        plan.Thresholds.Select(
                (t, i) =>
                    (t.Rate - (i > 0 ? plan.Thresholds[i - 1].Rate : 0))
                    * Math.Max(Math.Min(OnSlot(new(plan.Scenario), t.AgeS), endS) - plan.Steps[0].StartS, 0))
            .Sum() / (plan.Scenario.Settings.EstimationMs / 1e3 + endS);
}
