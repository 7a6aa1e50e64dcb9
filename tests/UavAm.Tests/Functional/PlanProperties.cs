using System.Numerics;
using MathNet.Numerics;

namespace UavAm.Tests;

public class PlanProperties
{
    private static readonly string[] OddValues =
    [
        "NaN", "Infinity", "-Infinity", "0", "-0", "-1", "1", "1e-300", "5e-324", "1e300",
        "1e-3", "1e-6", "1e4", "1e7", "200", "-200", "null", "x",
    ];

    [Fact]
    [Slow]
    public void Most_generated_links_reach_a_plan()
    {
        var scenarios = RandomLinks.BuiltIn.Seeded().Take(100);
        Assert.InRange(scenarios.Count(scenario => Planner.Policy(scenario).IsRight), 70, 99);
    }

    [SeededProperty]
    public void At_each_threshold_the_bound_is_just_under_beta(Link link) =>
        link.IfPlanned((plan, _, _) =>
        {
            var gain = link.Scenario.ChannelGain;
            var estimationError = link.Settings.EstimationError;
            foreach (var threshold in plan.Thresholds)
            {
                var reception = Reception.Create(plan.SnrDb, gain, threshold.Correlation, estimationError).Right();
                var bound = Constellations.Of(link.Scenario, threshold.Rate).Bind(UnionBound.Of).Right();
                Assert.InRange(bound.At(reception) / link.Settings.BepThreshold, 1 - 1e-6, 1 - 1e-9);
            }
        });

    [SeededProperty]
    public void The_bound_holds_at_any_age_of_any_step_and_under_the_continuous_policy(Link link, byte place) =>
        link.IfPlanned((plan, policy, acf) =>
        {
            var minPowerDbm = link.Settings.MinPowerDbm;
            foreach (var step in plan.Steps)
            {
                var placeS = double.Lerp(step.StartS, step.EndS, place / 100.0);
                var ageS = Math.Clamp(placeS, Math.BitIncrement(step.StartS), step.EndS);
                var leastDbm = (double)policy.ContinuousDbmAt(ageS);
                var stepped = BoundOverBeta(link, acf, ageS, step.Rate, step.PowerDbm);
                var continuous = BoundOverBeta(link, acf, ageS, step.Rate, leastDbm);

                Assert.InRange(stepped, 0, 1 - 1e-9);
                Assert.InRange(continuous, leastDbm == minPowerDbm ? 0 : 1 - 1e-6, 1 - 1e-9);
                Assert.InRange(leastDbm, minPowerDbm ?? -1000, link.Settings.MaxPowerDbm);
            }
        });

    [SeededProperty]
    public void One_level_lower_breaks_the_bound_at_the_steps_end(Link link) =>
        link.IfPlanned((plan, _, acf) =>
        {
            foreach (var step in plan.Steps)
            {
                var lowerDbm = step.PowerDbm - link.Settings.PowerStepDb;
                if (lowerDbm < link.Settings.MinPowerDbm)
                {
                    continue;
                }

                var here = BoundOverBeta(link, acf, step.EndS, step.Rate, step.PowerDbm);
                var lower = BoundOverBeta(link, acf, step.EndS, step.Rate, lowerDbm);

                // Where the bound hardly depends on the power, a level is worth less than the planner's margin.
                var isFlat = lower / here < 1 + 1e-6;
                Assert.True(lower > (isFlat ? 1 - 3.1e-8 : 1), $"{step}: {lower}");
            }
        });

    [SeededProperty]
    public void A_step_that_the_bound_ends_ends_just_under_beta(Link link) =>
        link.IfPlanned((plan, _, acf) =>
        {
            if (link.Settings.SlotUs is not null)
            {
                return;
            }

            var boundEndsTheFrame = link.Settings.TransmitMs is null && plan.Steps[^1].EndS < acf.HorizonS;
            foreach (var step in plan.Steps.SkipLast(boundEndsTheFrame ? 0 : 1))
            {
                Assert.InRange(BoundOverBeta(link, acf, step.EndS, step.Rate, step.PowerDbm), 1 - 1e-6, 1 - 1e-9);
            }
        });

    [SeededProperty]
    public void Steps_join_up_on_the_slots_and_the_levels(Link link) =>
        link.IfPlanned((plan, _, acf) =>
        {
            var settings = link.Settings;
            var delayS = settings.FeedbackDelayMs / 1e3;
            var slotS = (settings.SlotUs ?? 0) / 1e6;
            var starts = plan.Steps.Skip(1).Select(step => step.StartS);
            var ends = plan.Steps.SkipLast(1).Select(step => step.EndS);
            Assert.Equal(starts, ends);
            Assert.InRange(plan.Steps[0].StartS, delayS, delayS + slotS);

            foreach (var step in plan.Steps)
            {
                var offLevel = Math.IEEERemainder(settings.MaxPowerDbm - step.PowerDbm, settings.PowerStepDb);
                var offSlot = settings.SlotUs is { } slotUs ? Math.IEEERemainder(step.EndS * 1e6 / slotUs, 1) : 0;

                Assert.InRange(step.EndS, Math.BitIncrement(step.StartS), acf.HorizonS);
                Assert.Contains(step.Rate, settings.Rates);
                Assert.InRange(step.PowerDbm, settings.MinPowerDbm ?? -1000, settings.MaxPowerDbm);
                Assert.Equal(0, offLevel, 9);
                Assert.Equal(0, offSlot, 8);
            }
        });

    [SeededProperty]
    public void No_frame_length_on_a_grid_beats_T_max(Link link) =>
        link.IfPlanned((plan, _, acf) =>
        {
            var grid = Generate.LinearSpaced(60, 0, Math.Min(3 * plan.Steps[^1].EndS, acf.HorizonS));
            var ends = grid.Concat(plan.Thresholds.Select(threshold => threshold.AgeS));
            var best = TryPlan(link.Settings with { TransmitMs = null }).Right().AverageRate;

            Assert.All(ends, endS => Assert.InRange(Integral(plan, OnSlot(link, endS)), 0, best * (1 + 1e-12)));
        });

    [SeededProperty]
    public void Equation_13_agrees_with_the_integral_2(Link link) =>
        link.IfPlanned((plan, policy, _) =>
        {
            var endS = plan.FrameS - link.Settings.EstimationMs / 1e3;
            var bitsOfTheSteps = plan.Steps.Sum(step => step.Rate * (step.EndS - step.StartS));

            Close(Integral(plan, endS), plan.AverageRate, 1e-9);
            Close(Integral(plan, 1.7 * endS), policy.Frame.AverageRateAt(1.7 * endS), 1e-9);
            Close(bitsOfTheSteps / plan.FrameS, plan.AverageRate, 1e-9);
            Assert.Equal(0, policy.Frame.AverageRateAt(0));
        });

    [SeededProperty]
    public void Equation_14_agrees_with_a_numerical_derivative_of_13(Link link) =>
        link.IfPlanned((plan, policy, _) =>
        {
            var frame = policy.Frame;
            var estimationS = link.Settings.EstimationMs / 1e3;
            foreach (var span in plan.Steps.GroupBy(step => step.Rate))
            {
                var rate = span.Key;
                var ageS = (span.First().StartS + span.Last().EndS) / 2;
                var frameS = estimationS + ageS;
                var h = (span.Last().EndS - span.First().StartS) / 1e3;
                var numerical = (frame.AverageRateAt(ageS + h) - frame.AverageRateAt(ageS - h)) / (2 * h);
                var tolerance = 1e-5 * Math.Abs(numerical) + 1e-14 / h;

                Assert.Equal((rate - frame.AverageRateAt(ageS)) / frameS, numerical, tolerance);
                Assert.True(numerical > -tolerance || link.Settings.TransmitMs is not null);

                // The paper prints (14) for every rate allowed, with no delay and no slots.
                if (link.Settings is { Rates.Count: 12, FeedbackDelayMs: 0, SlotUs: null })
                {
                    var faster = plan.Thresholds.Where(threshold => threshold.Rate > rate);
                    var fasterS = faster.Sum(threshold => threshold.AgeS + estimationS);
                    var printed = (plan.MaxRate * estimationS - fasterS) / (frameS * frameS);
                    Assert.Equal(printed, numerical, tolerance);
                }
            }
        });

    [SeededProperty]
    public void More_SNR_or_a_looser_threshold_never_lowers_the_average_rate(Link link, byte more) =>
        link.IfPlanned((plan, _, _) =>
        {
            var least = plan.AverageRate * (1 - 1e-10);
            var stronger = link.Settings with { SnrDb = plan.SnrDb + more / 20.0 };
            var looser = link.Settings with { BepThreshold = Math.Min(link.Settings.BepThreshold * (1 + more), 0.1) };

            Assert.InRange(TryPlan(stronger).Right().AverageRate, least, 12);
            Assert.InRange(TryPlan(looser).Right().AverageRate, least, 12);
        });

    [SeededProperty(15)]
    public void The_best_fixed_modulation_is_the_best_of_the_plans_with_one_rate(Link link) =>
        link.IfPlanned((plan, policy, _) =>
        {
            var best = plan.Thresholds
                .Select(threshold => (threshold.Rate, Average: AverageWithOnly(threshold.Rate)))
                .MaxBy(each => each.Average);

            Assert.Equal(best, policy.Frame.BestFixed);
            Assert.True(best.Average <= plan.AverageRate || link.Settings.TransmitMs is not null);
            Assert.Equal(plan.Power.SteppedDbm, policy.SteppedMeanDbm);

            double AverageWithOnly(int rate) =>
                TryPlan(link.Settings with { Rates = [rate], TransmitMs = null }).Map(one => one.AverageRate).IfLeft(0);
        });

    [SeededProperty]
    public void Only_the_channels_norm_matters(Link link) =>
        link.IfPlanned((plan, _, _) =>
        {
            var sameNorm = Complex.FromPolarCoordinates(Math.Sqrt(link.Scenario.ChannelGain), 2);
            var single = TryPlan(link.Settings with { Channel = [sameNorm] }).Right();

            Close(plan.AverageRate, single.AverageRate, 1e-9);
            Assert.Equal(plan.Power.SteppedDbm, single.Power.SteppedDbm, tolerance: 1e-3);
        });

    [SeededProperty(300)]
    public void Any_input_gives_a_plan_or_a_typed_error(
        Link link, (Share Key, Share Value) first, (Share Key, Share Value) second, bool hasSecond)
    {
        var draft = ScenarioDraft.Defaults.WithJson(link.ToString());
        foreach (var change in new[] { first, hasSecond ? second : first })
        {
            var key = ScenarioKey.All[change.Key.Under(ScenarioKey.All.Count)];
            draft = draft.With(key.Name, OddValues[change.Value.Under(OddValues.Length)]);
        }

        draft.Validate().Bind(Planner.Plan).Match(
            Right: plan => Assert.Equal(plan.Document, PlanJson.Write(plan).Bind(PlanJson.Read).Right()),
            Left: error => Assert.True(IsTyped(error), error.Message));

        static bool IsTyped(object error) =>
            error is InvalidInput { Fields.Count: > 0 } or NothingToSend or LinkTooWeak { MissingDb: > 0 and < 1e4 };
    }

    private static double BoundOverBeta(Link link, Autocorrelation acf, double ageS, int rate, double powerDbm) =>
        BoundAt(link.Scenario, acf, ageS, rate, powerDbm) / link.Settings.BepThreshold;

    private static double OnSlot(Link link, double ageS) =>
        link.Settings.SlotUs is { } slot ? Math.Floor(ageS * 1e6 / slot) * slot / 1e6 : ageS;

    /// <summary>(2), by layers: R(t) is at least n until t_n.</summary>
    private static double Integral(Plan plan, double endS)
    {
        var link = new Link(plan.Scenario);
        var bits = 0.0;
        var rateBelow = 0;
        foreach (var threshold in plan.Thresholds)
        {
            var layerEndS = Math.Min(OnSlot(link, threshold.AgeS), endS);
            var layerS = Math.Max(layerEndS - plan.Steps[0].StartS, 0);
            bits += (threshold.Rate - rateBelow) * layerS;
            rateBelow = threshold.Rate;
        }

        return bits / (link.Settings.EstimationMs / 1e3 + endS);
    }
}
