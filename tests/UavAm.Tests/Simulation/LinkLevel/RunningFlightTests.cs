using UavAm.Simulation;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

/// <summary>The clock of a running link, what its rules see, and what they deliver.</summary>
public class RunningFlightTests
{
    // Slots of 1 ms, an estimate of 2 and a delay of 2. γ‖h‖² is 20 dB.
    private static readonly ScenarioSettings Piloted =
        Flights.Link with { Ageing = Ageing.PilotTracked, FeedbackDelayMs = 1.5, EstimationMs = 1.2 };

    /// <summary>
    /// The decision at 5 ms calls for an estimate. That can start at 7, and ends at the decision at 11.
    /// </summary>
    [Fact]
    public void An_estimate_ends_at_the_first_decision_that_lets_it_start_after_the_delay()
    {
        List<Observation> all = [];
        var rule = RunningRule.Of("mine", feedbackSlots: 3, decide: seen =>
        {
            all.Add(seen);
            return new([new(seen.StartS, seen.EndS, 2, PowerDbm: 20, Mode: 0)], IsEstimateDue: all.Count is 2 or 3);
        });
        var frames = Of(Piloted, Steady(0.016)).All(rule);
        Assert.Equal([2, 5, 8, 11, 14], all.Select(seen => Math.Round(1e3 * seen.TimeS)));
        Assert.Equal([true, false, false, true, false], all.Select(seen => seen.Report.IsEstimate));
        Assert.Equal([0, 1, 3, 1, 3], all.Select(seen => seen.Blocks.Count));
        Assert.Equal([(0, 5L), (9, 5L)], frames.Select(frame => (Math.Round(1e3 * frame.TimeS), frame.Result.Blocks)));

        // 1 W through the estimate and through 64 of 100,000 symbols of each idle slot, and 0.1 W through the blocks.
        Close(2e-3 + 2 * 64e-8 + 5e-4, frames[0].Result.EnergyJ, 1e-12);
    }

    /// <summary>v = (1/5 + 0.01 × 2)/64 at a tenth of the power.</summary>
    [Fact]
    public void A_report_has_its_error_and_the_speed_its_delay()
    {
        List<Observation> all = [];
        var rule = RunningRule.Of("mine", seen =>
        {
            all.Add(seen);
            return new([new(seen.StartS, seen.EndS, 2, PowerDbm: 20, Mode: 0)]);
        });
        var motion = Motion.Create([.. Run(0, 20).Select(each => each with { Velocity = new(0, each.TimeS, 0) })]);
        Of(Piloted with { EvmPercent = 10 }, motion.Right(), OneRay with { TelemetryMs = 250 }).All(rule);
        var errors = all.Skip(1).Select(seen => seen.Report.Gain - Math.Sqrt(2)).ToList();
        Close(0.22 / 64 / 2, errors.Average(error => error * error), 0.08);
        Assert.Equal(0, errors.Average(), 3e-3);
        Assert.All(all, seen => Assert.Equal(Math.Max(seen.TimeS - 0.25, 0), seen.SpeedMps, 1e-9));
    }

    [Fact]
    public void The_worst_second_is_found_inside_a_frame()
    {
        var rule = RunningRule.Of("mine", seen =>
            new(seen.TimeS is > 1.3 and < 1.7 ? [] : [new(seen.StartS, seen.EndS, 2, PowerDbm: 30, Mode: 0)]));
        Close(0.6 * 99.936, Of(Piloted, Steady(3)).Fly(rule).Right().WorstSecondMbps, 1e-9);
        var brief = Of(Piloted, Steady(0.5)).Fly(rule).Right();
        Close(brief.DeliveredMbps, brief.WorstSecondMbps, 1e-12);
    }

    /// <summary>By Clopper and Pearson, 10 of 1,000 lie from 0.48 to 1.83 %, and 0 of 1,000 up to 0.368 %.</summary>
    [Fact]
    public void A_limit_is_broken_only_where_the_whole_interval_lies_over_it()
    {
        var some = new Delivery { Blocks = 1000, Losses = 10, Outages = 30 };
        Assert.Equal(0.0048, some.LostInterval.Low, 1e-4);
        Assert.Equal(0.0183, some.LostInterval.High, 1e-4);
        Assert.Equal(0.00368, (some with { Losses = 0 }).LostInterval.High, 2e-5);
        Assert.True(some.Keeps(Scenario.Create(Piloted with { Bler = 0.005 }).Right()));
        Assert.False(some.Keeps(Scenario.Create(Piloted with { Bler = 0.004 }).Right()));
        Assert.False(some.Keeps(Scenario.Create(Piloted with { Outage = 0.01 }).Right()));
    }

    /// <summary>
    /// At 17 dB the fastest mode delivers 0.9 × 5 bits. At 16.2 dB it delivers 1.9, and the next one 3.
    /// </summary>
    [Theory]
    [InlineData(17, 4.5)]
    [InlineData(16.2, 3)]
    public void The_ideal_rule_takes_the_mode_that_delivers_the_most(double sinrDb, double bits)
    {
        var link = Flights.Link with { SnrDb = sinrDb - Decibels.FromRatio(2) };
        var total = Of(link, Steady(10)).Fly(LinkRule.Ideal).Right();
        Assert.Equal((10_000, 10_000), (total.Frames, total.Blocks));
        Close(100 * bits, total.DeliveredMbps, 0.01);
    }

    [Fact]
    public void The_standard_rule_estimates_on_time_and_its_fastest_mode_does_not_wind_its_offset_down()
    {
        var link = Piloted with { MarginDb = 1 };
        var frames = Of(link, Steady(1)).All(RunningRule.Standard(Scenario.Create(link).Right(), slots: 50).Right());
        Assert.All(frames, frame => Assert.Equal((0.05, 1), (Math.Round(frame.Result.FlownS, 9), frame.OffsetDb)));
        Assert.Equal(2, frames[^1].Result.MeanMode);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void The_outer_loop_mends_a_poor_modem_where_distortion_rules(int feedbackSlots)
    {
        var link = NrDrone.Settings with { HeightM = 10, DistanceM = 0 };
        var scenario = Scenario.Create(link).Right();
        LinkRule rule = feedbackSlots > 0 ? RunningRule.Plan(scenario).Right() : Rule.Plan(scenario).Right();
        var total = Of(link, Swaying(4), new() { ModemLossDb = 4 }).Fly(rule).Right();
        Assert.InRange(total.OffsetDb, 3, 5.5);
        Assert.InRange(total.LostShare, 0.005, 0.02);
    }

    [Fact]
    public void The_drones_speed_covers_a_gust_that_the_fit_has_not_seen()
    {
        var link = NrDrone.Settings with { CarrierGhz = 60, SnrDb = 10, Bler = 1e-3, Channel = [1, 1] };
        var gust = Motion.Create([.. Run(0, 0.5, speed: 0.02), .. Run(0.51, 3, speed: 0.6)]).Right();
        var rule = RunningRule.OpenLoop(Scenario.Create(link).Right()).Right();
        Assert.InRange(LostWith(telemetryMs: 0), 0, 1e-3);
        Assert.InRange(LostWith(telemetryMs: 10_000), 2e-3, 1);

        double LostWith(double telemetryMs) =>
            Of(link, gust, new() { RicianKDb = 3, TelemetryMs = telemetryMs }).Fly(rule).Right().LostShare;
    }

    [Fact]
    public void A_step_past_its_slots_or_a_link_with_no_pilots_ends_the_flight()
    {
        var greedy = RunningRule.Of("mine", seen => new([new(seen.StartS, seen.EndS + SlotS, 2, 30, 0)]));
        Assert.Equal(
            "rule mine: steps[0].end_s is 0.008; it must be at most 0.007, where the next decision's steps start.",
            Of(Piloted, Steady(1)).Fly(greedy).Left().Message);
        var brief = Of(Piloted with { FeedbackDelayMs = 0 }, Steady(0.0025));
        Assert.Contains("an estimate and one more slot", brief.Fly(greedy).Left().Message);
        Assert.Equal(["ageing"], Of(Flights.Link, Steady(1)).Fly(greedy).BadFields());
    }
}
