using FsCheck;
using UavAm.Certify;
using UavAm.Simulation;
using UavAm.Testing;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

public class LinkAdapterTests
{
    private static readonly ChannelReport Estimate = new(Gain: 2.8, PowerDbm: 23, IsEstimate: true);

    /// <summary>
    /// The reference planner stops a hair before the limit, so a hair of margin lies between the two.
    /// </summary>
    [SeededProperty(cases: 150)]
    public void A_decision_is_the_reference_plan_for_its_report_and_is_proved(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var draw = new Draw(random);
        var link = draw.WithModes(draw.WithFlaws(draw.Scenario(Modulation.Qam, 8, Ageing.PilotTracked).Settings));
        var made = Scenario.Create(link with { Objective = Objective.Rate })
            .Bind(scenario => LinkAdapter.Create(scenario, feedbackSlots: 1 + random.Next(12)));
        if (made.Case is not LinkAdapter fresh)
        {
            Assert.IsType<NothingToSend>(made.Left());
            return;
        }

        var adapter = fresh.Acknowledge(20, random.Next(2) * random.Next(20));
        var steps = new PlanStep[adapter.FeedbackSlots];
        for (var i = 0; i < 3; i++)
        {
            var report = new ChannelReport(4 * random.NextDouble(), link.MaxPowerDbm - random.Next(9), i == 0);
            var decision = adapter.Decide(report, speedMps: random.Next(2) * random.NextDouble(), steps);
            adapter = decision.Next;
            if (decision.Status == FrameStatus.Planned)
            {
                var document = PlanJson.Read(decision.ToDocument(steps).Bind(PlanJson.WriteSteps).Right()).Right();
                var settings = document.Scenario.Settings;
                var nearby = TryPlan(settings with { MarginDb = Math.Max(settings.MarginDb - 1e-3, 0) });
                Assert.Equal(Verdict.Proved, Checker.Check(document).Right().Verdict);
                Assert.Contains(document.Steps, new[] { TryPlan(settings).Right().Steps, nearby.Right().Steps });
            }
        }
    }

    [Fact]
    public void Every_decision_of_a_flight_is_proved_and_so_is_its_message()
    {
        var link = NrDrone.Settings with { DistanceM = 800, EstimationError = 0.003 };
        var adapter = LinkAdapter.Create(Scenario.Create(link).Right()).Right();
        var steps = new PlanStep[adapter.FeedbackSlots];
        var proving = RunningRule.Of("proving", seen =>
        {
            var decision =
                adapter.Acknowledge(seen.Blocks.Count, seen.Losses).Decide(seen.Report, seen.SpeedMps, steps);
            var document = decision.ToDocument(steps).Right();
            var message = FeedbackMessage.Decode(decision.ToMessage(steps).Right().Span).Right();
            Assert.Equal(Verdict.Proved, Checker.Check(message.ToDocument(document.Scenario)).Right().Verdict);
            adapter = decision.Next;
            return new(document.Steps, decision.IsEstimateDue);
        });
        var flight =
            Of(link, Steady(0.06, speed: 0.1), new() { ModemLossDb = 2, RicianKDb = 0, Direction = new(1, 0, 0) });
        var own = flight.Fly(proving).Right();
        var planned = flight.Fly(RunningRule.Plan(Scenario.Create(link).Right()).Right()).Right();
        Assert.Equal(planned, own with { OffsetDb = adapter.OffsetDb });
        Assert.InRange(planned.OffsetDb, 0.1, 3);
    }

    /// <summary>At 4 dBm γ is a hundredth of 100, so v = (1 + 0.01 × 9)/(33 × 14).</summary>
    [Fact]
    public void A_document_has_the_reports_gain_and_variance_the_speed_and_the_offset()
    {
        var link = NrDrone.Settings with { SnrDb = 20, MaxPowerDbm = 24, EvmPercent = 10, MarginDb = 1 };
        var steps = new PlanStep[5];
        var adapter = LinkAdapter.Create(Scenario.Create(link).Right()).Right().Acknowledge(3, 3);
        var seen = adapter.Decide(new(Gain: 3, PowerDbm: 4), speedMps: 0.2, steps).ToDocument(steps).Right().Scenario;
        Assert.Equal((9, 0.2, 0.625), (seen.ChannelGain, seen.Settings.SpeedMps, seen.Settings.TransmitMs));
        Close(1.09 / 462, seen.Settings.EstimationError, 1e-12);
        Close(1.3, seen.Settings.MarginDb, 1e-12);
    }

    /// <summary>
    /// With the rate c(1 − t/τ) after an estimate of T_e, the average peaks at √(T_e² + 2τT_e) − T_e. That is 99 slots
    /// for τ = 5,000 and T_e = 1.
    /// </summary>
    [Theory]
    [InlineData(5000, 95, 110)]
    [InlineData(double.PositiveInfinity, 795, 795)]
    public void An_estimate_is_due_where_the_average_peaks_or_before_the_horizon(double tau, int least, int most)
    {
        var link = NrDrone.Settings with { SnrDb = 60, EvmPercent = 0 };
        var steps = new PlanStep[5];
        var decision = LinkAdapter.Create(Scenario.Create(link).Right()).Right().Decide(ReportAt(0), 0, steps);
        var slots = 0;
        while (!decision.IsEstimateDue)
        {
            slots += 5;
            decision = decision.Next.Decide(ReportAt(slots), 0, steps);
        }

        Assert.InRange(slots, least, most);
        Assert.Equal((500, 625), (Math.Round(1e6 * decision.EstimateStartS), Math.Round(1e6 * decision.EstimateEndS)));
        Assert.False(decision.Next.Decide(ReportAt(slots + 5), 0, steps).IsEstimateDue);

        ChannelReport ReportAt(int slot) =>
            new(Math.Sqrt((Math.Pow(2, 20 * (1 - slot / tau)) - 1) / 1e6), 23, slot == 0);
    }

    [Fact]
    public void It_is_a_value_and_allocates_nothing()
    {
        var fresh = LinkAdapter.Create(NrDrone).Right();
        var steps = new PlanStep[5];
        Assert.Equal(fresh.Decide(Estimate, 0, steps), fresh.Decide(Estimate, 0, steps));
        AllocatesNothing(() =>
        {
            var adapter = fresh;
            for (var gain = 1e-20; gain < 1e5; gain *= 1.5)
            {
                adapter = adapter.Acknowledge(5, 1).Decide(new(gain, PowerDbm: 20), speedMps: gain, steps).Next;
            }
        });
    }

    [Theory]
    [InlineData(double.NaN, 23, 0, FrameStatus.InvalidInput)]
    [InlineData(-1, 23, 0, FrameStatus.InvalidInput)]
    [InlineData(1, double.NegativeInfinity, 0, FrameStatus.InvalidInput)]
    [InlineData(1, 23, -1, FrameStatus.InvalidInput)]
    [InlineData(0, 23, 0, FrameStatus.NoPlan)]
    [InlineData(1e4, 23, 0, FrameStatus.NoPlan)]
    [InlineData(1, -100, 0, FrameStatus.NoPlan)]
    [InlineData(1, 23, 101, FrameStatus.NoPlan)]
    public void A_report_that_no_plan_could_state_gets_no_steps(
        double gain, double dbm, double speed, FrameStatus status)
    {
        var steps = new PlanStep[5];
        var decision = LinkAdapter.Create(NrDrone).Right().Acknowledge(5, 5).Decide(new(gain, dbm), speed, steps);
        Assert.Equal((status, 0), (decision.Status, decision.StepCount));
        Assert.Equal(status == FrameStatus.NoPlan ? 0.4 : 0.5, decision.Next.OffsetDb, 12);
        Assert.Contains("no steps", decision.ToMessage(steps).Left().Message);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        var adapter = LinkAdapter.Create(NrDrone).Right();
        var thrifty = ScenarioOf("""{"objective": "bits-per-joule"}""");
        var late = Scenario.Create(NrDrone.Settings with { FeedbackDelayMs = 100 }).Right();
        Assert.Equal(["feedback_slots", "modes", "ageing", "objective"], LinkAdapter.Create(thrifty, 0).BadFields());
        Assert.Equal(["target"], LinkAdapter.Create(NrDrone, target: 1).BadFields());
        Assert.Equal(["scenario"], LinkAdapter.Create(null!).BadFields());
        Assert.Equal("feedback_delay_ms", Assert.IsType<NothingToSend>(LinkAdapter.Create(late).Left()).Key);
        Assert.Equal(FrameStatus.BufferTooSmall, adapter.Decide(Estimate, 0, new PlanStep[4]).Status);
        Assert.Equal(["the number of steps"], adapter.Decide(Estimate, 0, new PlanStep[5]).ToDocument([]).BadFields());
        Assert.Equal(FrameStatus.InvalidInput, default(LinkAdapter).Decide(Estimate, 0, []).Status);
    }

    [Theory]
    [InlineData(Ageing.Independent, null)]
    [InlineData(Ageing.Independent, 0.01)]
    [InlineData(Ageing.CommonPhase, null)]
    [InlineData(Ageing.CommonPhase, 0.01)]
    [InlineData(Ageing.PilotTracked, null)]
    public void A_prepared_planners_offset_is_a_margin(Ageing ageing, double? outage)
    {
        var link = Flights.Link with { Ageing = ageing, EvmPercent = 5, Outage = outage, SlotUs = 50, MarginDb = 1 };
        var planner = PreparedPlanner.Prepare(Scenario.Create(link).Right()).Right();
        var steps = new PlanStep[256];
        var count = planner.PlanInto(link.Channel.Span, steps, offsetDb: 2.5).StepCount;
        Assert.Equal(TryPlan(link with { MarginDb = 3.5 }).Right().Steps, steps[..count]);
        Assert.Equal(FrameStatus.InvalidInput, planner.PlanInto(link.Channel.Span, steps, offsetDb: -1).Status);
        AllocatesNothing(() => planner.PlanInto(link.Channel.Span, steps, offsetDb: 2.5));
    }
}
