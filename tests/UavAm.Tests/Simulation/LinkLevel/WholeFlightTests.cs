using FsCheck;
using UavAm.Certify;
using UavAm.Simulation;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

/// <summary>The frames of a flight, and the rules that choose them.</summary>
public class WholeFlightTests
{
    private static readonly Rule Silent = new("silent", (_, _) => [], OuterLoop.Create(leastDb: -0.25).Right());

    [Fact]
    public void Each_run_starts_a_frame_and_none_passes_its_end()
    {
        var motion = Motion.Create(Run(5, 5.029), Run(6, 6.02), [new(6.5, default)], Run(7, 7.0099)).Right();
        var frames = Of(Flights.Link, motion).All(Fixed(0, 3, 8));
        Assert.Equal([5, 5.01, 6, 6.01], frames.Select(frame => Math.Round(frame.TimeS, 9)));
        Assert.All(frames, frame => Assert.Equal((5, 0), (frame.Result.Blocks, frame.Result.Losses)));
    }

    /// <summary>A frame of 10 ms has 0.1 W for 2 ms, and 0.01 W for 5 blocks of 1e5 − 128 bits.</summary>
    [Fact]
    public void The_totals_count_the_estimate_the_silence_the_pilots_and_the_circuits()
    {
        var link = Flights.Link with
        {
            Ageing = Ageing.PilotTracked,
            BurstsPerSlot = 2,
            SnrDb = 60,
            EstimationPowerDbm = 20,
            AmplifierEfficiency = 0.25,
            CircuitPowerW = 3,
        };
        var total = Of(link, Steady(1)).Fly(Fixed(0, 3, 8, powerDbm: 10)).Right();
        Assert.Equal(100, total.Frames);
        Close(5 * 99_872 / 1e4, total.DeliveredMbps, 1e-12);
        Close(1e9 * (4 * (2e-4 + 5e-5) + 0.03) / (5 * 99_872), total.EnergyNjPerBit!.Value, 1e-12);
    }

    [Fact]
    public void With_no_plan_one_silent_slot_follows_the_delay_and_the_offset_falls()
    {
        var flight = Of(Flights.Link with { FeedbackDelayMs = 1.2 }, Steady(0.02));
        Assert.Equal([0, -0.1, -0.2, -0.25], flight.All(Silent).Select(frame => frame.OffsetDb));
        var total = flight.Fly(Silent).Right();
        Assert.Equal((0, 0, 0, null), (total.DeliveredMbps, total.LostShare, total.OutageShare, total.EnergyNjPerBit));
        Close(4 * 2e-3, total.EnergyJ, 1e-12);
        Assert.Equal(0, default(Delivery).DeliveredMbps);
    }

    /// <summary>With 10 % of distortion, γ‖h‖² of 20 dB is 16.99 dB.</summary>
    [Theory]
    [InlineData(0, 2.9, 2)]
    [InlineData(0, 3.1, 1)]
    [InlineData(10, 0, 1)]
    [InlineData(10, -0.02, 2)]
    [InlineData(10, 7, 0)]
    [InlineData(10, 20, 0)]
    public void The_standard_rule_sends_the_fastest_mode_under_the_SINR(double evmPercent, double offsetDb, int mode)
    {
        var link = Flights.Link with { EvmPercent = evmPercent, FeedbackDelayMs = 0.5, MaxFrameMs = 5 };
        var rule = Rule.Standard(Scenario.Create(link).Right(), slots: 300).Right();
        var step = Assert.Single(rule.Steps(link.Channel, offsetDb));
        Assert.Equal((1e-3, 0.301, 30, mode), (step.StartS, Math.Round(step.EndS, 12), step.PowerDbm, step.Mode));
        Assert.Equal((-20, 20), (rule.Loop.LeastDb, rule.Loop.MostDb));
    }

    [Fact]
    public void The_standard_rule_keeps_to_the_allowed_rates_and_the_sturdier_of_equal_modes()
    {
        var link = Flights.Link with { Modes = [new(4, 0.5, 40), new(2, 0.5, 0), new(4, 0.5, 50)], Rates = [4] };
        Assert.Equal(0, Rule.Standard(Scenario.Create(link).Right()).Right().Steps(link.Channel, 0)[0].Mode);
    }

    [Theory]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 125}""")]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 50, "transmit_ms": 90, "ageing": "pilot-tracked"}""")]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 1, "power_step_db": 0.05, "rates": [6], "snr_db": 30}""")]
    public void At_rest_the_open_loop_flies_the_planners_own_frame(string json)
    {
        var plan = PreparedPlanner.Prepare(ScenarioOf(json)).Right().Plan(Channel.Case1.Span).Right();
        var rule = Rule.OpenLoop(plan.Scenario).Right();
        var frame = Of(plan.Scenario.Settings, Steady(0.1)).All(rule)[0].Result;
        Assert.Equal(plan.Steps, rule.Steps(plan.Scenario.Settings.Channel, 0));
        Close(plan.FrameS, frame.FlownS, 1e-9);
        Close(plan.Energy.DrawnW * plan.FrameS, frame.EnergyJ, 1e-9);
        Assert.InRange(frame.DeliveredMbps / plan.Energy.ThroughputMbps, 0.9, 1 + 1e-9);
    }

    /// <summary>The checker proves its steps for the true SNR, and they carry no more.</summary>
    [SeededProperty(cases: 12)]
    public void The_plan_is_never_bolder_than_the_open_loop(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var link = NrDrone.Settings with { Channel = RandomLinks.Rayleigh(random, 8), DistanceM = random.Next(3000) };
        var scenario = Scenario.Create(link).Right();
        var rule = Rule.Plan(scenario).Right();
        var loop = rule.Loop.After(1000, random.Next(2) * random.Next(100)).After(random.Next(500), 0);
        var steps = rule.Steps(link.Channel, loop.OffsetDb);

        Assert.Equal(Verdict.Proved, Checker.Check(new PlanDocument(scenario, steps)).Right().Verdict);
        Assert.InRange(RateOf(steps), 0, RateOf(Rule.OpenLoop(scenario).Right().Steps(link.Channel, 0)));

        static double RateOf(ValueList<PlanStep> steps) =>
            steps.Sum(step => step.Rate * step.CodeRate!.Value * (step.EndS - step.StartS)) / (steps[^1].EndS + 125e-6);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void The_outer_loops_settle_at_their_target_where_the_open_loop_fails(double target)
    {
        var link = NrDrone.Settings with { DistanceM = 1500, CodingGapDb = 2 };
        var scenario = Scenario.Create(link).Right();
        var flight = Of(link, Swaying(6), new() { ModemLossDb = 3 });
        Assert.InRange(flight.Fly(Rule.OpenLoop(scenario).Right()).Right().LostShare, 0.3, 1);
        Assert.All([RunningRule.Plan(scenario, 5, target), RunningRule.Standard(scenario, 5, target)], rule =>
            Close(target, flight.Fly(rule.Right()).Right().LostShare, 0.15));

        // The losses of a frame past its tenth do not move the offset, so frames settle higher.
        Assert.All([Rule.Plan(scenario, target).Right(), Rule.Standard(scenario, target).Right()], rule =>
        {
            Assert.InRange(flight.Fly(rule).Right().LostShare, target, 2 * target);
            Assert.All(flight.All(rule), frame => Assert.InRange(frame.OffsetDb, rule.Loop.LeastDb, 20));
        });
    }

    [Fact]
    public void The_open_loop_keeps_its_BLER_on_a_flight_that_was_fitted()
    {
        var motion = Swaying(8);
        var link = DriftFit.Applied(DriftFit.Table(motion).Right(), NrDrone.Settings);
        var total = Of(link, motion, new()).Fly(Rule.OpenLoop(Scenario.Create(link).Right()).Right()).Right();
        Assert.InRange(total.LostShare, 1e-4, 0.01);
    }

    [Fact]
    public void The_line_of_sight_is_that_of_the_greatest_drift()
    {
        var motion = Motion.Create([.. Run(0, 1).Select(each => each with { Velocity = new(0, 0.03, 0.04) })]).Right();
        Assert.Equal(1, Math.Abs(Of(Flights.Link, motion, new()).LineOfSight.Dot(new(0, 0.6, 0.8))), 6);
        Assert.Equal(new(1, 0, 0), Of(Flights.Link, motion).LineOfSight);
    }

    [Theory]
    [InlineData(0, 2e-3, 30, 0, "start_s is 0; it must be a multiple of 0.001, from 0.001 on")]
    [InlineData(1.5e-3, 2e-3, 30, 0, "start_s is 0.0015")]
    [InlineData(double.NaN, 2e-3, 30, 0, "start_s is NaN")]
    [InlineData(1e-3, 1e-3, 30, 0, "end_s is 0.001; it must be a multiple of 0.001, after its start")]
    [InlineData(1e-3, double.PositiveInfinity, 30, 0, "end_s is Infinity")]
    [InlineData(1e-3, 2e-3, 30.1, 0, "power_dbm is 30.1; it must be a number up to 30")]
    [InlineData(1e-3, 2e-3, double.NaN, 0, "power_dbm is NaN")]
    [InlineData(1e-3, 2e-3, 30, 3, "mode is 3; it must be the number of one of the scenario's modes")]
    [InlineData(1e-3, 2e-3, 30, null, "mode is missing")]
    public void A_users_step_that_cannot_be_sent_ends_the_flight(
        double startS, double endS, double powerDbm, int? mode, string message)
    {
        var rule = new Rule("mine", (_, _) => [new(startS, endS, 2, powerDbm, mode)]);
        var flight = Of(Flights.Link with { FeedbackDelayMs = 1 }, Steady(1));
        Assert.StartsWith($"rule mine: steps[0].{message}", Assert.Single(flight.Frames(rule)).Left().Message);
        Assert.True(flight.Fly(rule).IsLeft);
    }

    [Fact]
    public void Bad_arguments_are_errors()
    {
        var scenario = Scenario.Create(Flights.Link).Right();
        var flight = Of(Flights.Link, Steady(1));
        var overlapping = new Rule("mine", (_, _) => [new(0, 2e-3, 2, 30, 0), new(1e-3, 3e-3, 2, 30, 0)]);
        var wild = new FlightOptions { RicianKDb = double.NaN, ModemLossDb = 21, Direction = default(Vector3D) };

        Assert.Equal(["rule mine: steps[1].start_s"], flight.Fly(overlapping).BadFields());
        Assert.Equal(["rule"], flight.Fly(null!).BadFields());
        Assert.Equal(
            ["rician_k_db", "modem_loss_db", "direction"], WholeFlight.Of(scenario, Steady(1), wild).BadFields());
        Assert.Equal(["motion"], WholeFlight.Of(scenario, null!).BadFields());
        Assert.Equal(["scenario"], WholeFlight.Of(null!, Steady(1)).BadFields());
        Assert.Equal(["modes", "slot_us", "ageing"], Rule.Plan(Scenario.Paper).BadFields());
        Assert.Equal(["standard_slots"], Rule.Standard(scenario, slots: 0).BadFields());
        Assert.Equal(["the number of slots in the flight"], WholeFlight.Of(scenario, Steady(2e7)).BadFields());
    }
}
