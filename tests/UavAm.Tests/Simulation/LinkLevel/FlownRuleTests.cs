using UavAm.Simulation;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

/// <summary>The rules that UavAm brings to a flight.</summary>
public class FlownRuleTests
{
    [Theory]
    [InlineData(2.9, 2)]
    [InlineData(3.1, 1)]
    [InlineData(10.1, 0)]
    [InlineData(20, 0)]
    public void The_standard_rule_sends_the_fastest_mode_under_the_report(double offsetDb, int mcs)
    {
        var link = Flights.Link with { MarginDb = offsetDb };
        var slots = On(link, new(), (0, 20), (9, 20)).Slots(Rule.Standard(Scenario.Create(link).Right()).Right());
        Assert.Equal([null, mcs], slots.Take(2).Select(slot => slot.Mcs));
    }

    [Fact]
    public void The_standard_rule_keeps_to_the_allowed_rates_and_its_offset_to_what_can_help()
    {
        var link = Flights.Link with { Modes = [new(4, 0.5, 40), new(2, 0.5, 0), new(4, 0.5, 50)], Rates = [4] };
        var rule = Rule.Standard(Scenario.Create(link).Right()).Right();
        Assert.All([0, 45], sinrDb =>
        {
            var total = On(link, new(), (0, sinrDb), (99, sinrDb)).Fly(rule).Right();
            Assert.Equal((0, 0), (total.MeanMode, total.OffsetDb));
        });
    }

    [Theory]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 125}""")]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 125, "feedback_delay_ms": 0.6, "estimation_ms": 0}""")]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 50, "transmit_ms": 20, "ageing": "pilot-tracked"}""")]
    [InlineData("""{"modes": "nr-qam64", "slot_us": 1, "power_step_db": 0.05, "rates": [6], "snr_db": 30}""")]
    public void At_rest_the_open_loop_flies_the_planners_own_frame(string json)
    {
        var plan = PreparedPlanner.Prepare(ScenarioOf(json)).Right().Plan(Channel.Case1.Span).Right();
        var frames = Of(plan.Scenario.Settings, Steady(0.1)).Frames(Rule.OpenLoop(plan.Scenario).Right());
        Close(plan.FrameS, frames[1].FlownS, 1e-9);
        Close(plan.Energy.DrawnW * plan.FrameS, frames[1].EnergyJ, 1e-9);
        Assert.InRange(frames[1].DeliveredMbps / plan.Energy.ThroughputMbps, 0.9, 1.03);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void The_outer_loops_settle_at_their_target_where_the_open_loop_fails(double target)
    {
        var link = NrDrone.Settings with { DistanceM = 1500 };
        var scenario = Scenario.Create(link).Right();
        var flight = Of(link, Swaying(8), new() { ModemLossDb = 3 });
        Assert.InRange(flight.Fly(Rule.OpenLoop(scenario).Right()).Right().LostShare, 0.3, 1);
        Assert.All([Rule.Plan(scenario, target), Rule.Standard(scenario, target)], rule =>
            Close(target, flight.Fly(rule.Right()).Right().LostShare, 0.15));
    }

    [Fact]
    public void The_open_loop_keeps_its_BLER_on_a_flight_that_was_fitted()
    {
        var motion = Swaying(8);
        var link = DriftFit.Applied(DriftFit.Table(motion).Right(), NrDrone.Settings);
        var total = Of(link, motion, new()).Fly(Rule.OpenLoop(Scenario.Create(link).Right()).Right()).Right();
        Assert.InRange(total.ExpectedLostShare, 1e-4, 0.01);
    }

    [Theory]
    [InlineData(100, 8, 0)]
    [InlineData(2000, 8, 0)]
    [InlineData(300, 1, 0.05)]
    public void The_adapter_keeps_its_limit_near_the_ceiling(double distanceM, int antennas, double estimationError)
    {
        var link = NrDrone.Settings with
        {
            DistanceM = distanceM,
            Channel = [.. Channel.Case1.Take(antennas)],
            EstimationError = estimationError,
        };
        var flight = Of(link, Swaying(8), new());
        var adapted = Rule.Adapter(Scenario.Create(link).Right()).Bind(flight.Fly).Right();
        Assert.InRange(adapted.ExpectedLostShare, 1e-4, 0.01);
        Assert.InRange(adapted.DeliveredMbps / flight.Fly(Rule.Ideal).Right().DeliveredMbps, 0.93, 1);
    }

    [Fact]
    public void The_adapter_that_is_flown_is_the_one_that_a_scheduler_embeds()
    {
        var adapter = LinkAdapter.Create(NrDrone).Right();
        Dictionary<long, Decision> granted = [];
        var embedded = Rule.Of("embedded", seen =>
        {
            foreach (var each in seen.Feedback)
            {
                adapter = adapter.Observe(each.Slot, each.SinrDb!.Value, each.PowerDbm, each.IsEstimate);
                adapter = each.IsDecoded is { } crc ? adapter.Acknowledge(granted[each.Slot], crc) : adapter;
            }

            var decision = granted[seen.Slot] = adapter.Decide(seen.Slot);
            adapter = decision.Next;
            return new(decision.IsInRange ? decision.Mcs : null, decision.PowerDbm, decision.IsEstimateDue);
        });
        var flight = Of(NrDrone.Settings, Swaying(1), new() { Tdd = "DDSUU", Harq = 3 });
        var ours = Rule.Adapter(NrDrone).Bind(flight.Fly).Right();
        Assert.Equal(ours with { OffsetDb = 0 }, flight.Fly(embedded).Right());
    }

    [Fact]
    public void The_line_of_sight_is_that_of_the_greatest_drift()
    {
        var motion = Motion.Create([.. Run(0, 1).Select(each => each with { Velocity = new(0, 0.03, 0.04) })]).Right();
        Assert.Equal(1, Of(Flights.Link, motion, new()).LineOfSight!.Value.Dot(new(0, 0.6, 0.8)), 6);
        Assert.Equal(new(1, 0, 0), Of(Flights.Link, motion).LineOfSight);
    }
}
