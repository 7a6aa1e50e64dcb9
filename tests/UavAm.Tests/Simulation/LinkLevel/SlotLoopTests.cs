using UavAm.Simulation;
using static UavAm.Tests.Flights;

namespace UavAm.Tests;

/// <summary>TDD, feedback, HARQ and delay, on traces for which they can be counted by hand.</summary>
public class SlotLoopTests
{
    private static readonly ScenarioSettings Plain = Flights.Link;
    private static readonly Rule Sturdy = Rule.Of("sturdy", _ => new(0));

    [Fact]
    public void Only_uplink_slots_carry_blocks_and_feedback_waits_for_its_delay()
    {
        List<Observation> seen = [];
        var rule = Rule.Of("watching", each =>
        {
            seen.Add(each);
            return new(0);
        });
        var options = new FlightOptions { Tdd = "DDSUU", FeedbackSlots = 5 };
        var total = On(Plain with { FeedbackDelayMs = 3.2 }, options, (0, 10), (99, 109 - 10)).Fly(rule).Right();

        Assert.Equal([3, 4, 8, 9, 13, 14], seen.Take(6).Select(each => each.Slot));
        Assert.Equal([null, null, 3, 4, 8], seen.Take(5).Select(each => each.Feedback.Max(long? (one) => one.Slot)));
        Assert.Equal([null, null, 3, 3, 8], seen.Take(5).Select(each => SlotOf(each.SinrDb)));
        Assert.Equal(new(4, SinrDb: null, PowerDbm: null, Mcs: 0, IsDecoded: true), seen[3].Feedback[0]);
        Assert.Equal((40, 40, 0), (total.UplinkSlots, total.Blocks, total.EmptySlots));
        Close(0.4 * 100, total.DeliveredMbps, 1e-12);

        static double? SlotOf(double? db) => db is { } some ? Math.Round((some - 10) * 99 / 89, 9) : null;
    }

    [Fact]
    public void A_report_has_its_noise_and_a_lower_power_costs_its_decibels()
    {
        List<double> reports = [];
        var rule = Rule.Of("quiet", seen =>
        {
            reports.Add(seen.SinrDb ?? 13);
            return new(0, PowerDbm: 23);
        });
        On(Plain, new() { SinrNoiseDb = 2 }, (0, 20), (20_000, 20)).Fly(rule).Right();
        Assert.Equal(13, reports.Average(), 0.05);
        Assert.Equal(2, MathNet.Numerics.Statistics.Statistics.StandardDeviation(reports), 0.04);
    }

    /// <summary>Under DDDSU a packet waits 1 to 5 slots for its block to end. One of 3 blocks takes 10 more.</summary>
    [Theory]
    [InlineData(32, 3, 5, 0.8)]
    [InlineData(30_000, 13, 15, 0)]
    public void A_packet_waits_for_the_next_uplink_slots(int bytes, double p50Ms, double p99Ms, double onTime)
    {
        var options = new FlightOptions { Tdd = "DDDSU", PacketBytes = bytes, DeadlineMs = 4 };
        var delay = On(Plain, options, (0, 30), (9999, 30)).Fly(Sturdy).Right().Delay;
        Assert.Equal(new(p50Ms, p99Ms, p99Ms, onTime), delay);
    }

    /// <summary>Slot 504 is blocked. Its repeat is due from slot 512, so it takes slot 514 from a new block.</summary>
    [Fact]
    public void A_lost_block_takes_the_first_uplink_slot_after_its_wait()
    {
        (int, double)[] trace = [(0, 30), (503, 30), (504, -50), (505, 30), (999, 30)];
        var options = new FlightOptions { Tdd = "DDDSU", Harq = 2, HarqDelayMs = 7 };
        var slots = On(Plain, options, trace).Slots(Sturdy).FindAll(slot => slot.Slot is >= 504 and <= 519);
        var total = On(Plain, options, trace).Fly(Sturdy).Right();
        var once = On(Plain, new() { Tdd = "DDDSU" }, trace).Fly(Sturdy).Right();

        Assert.Equal([(1, false), (1, true), (2, true), (1, true)], slots.Select(slot => (slot.Round, slot.IsDecoded)));
        Assert.Equal((199, 1, 0, 199e5), (total.Blocks, total.Losses, total.ResidualLosses, total.DeliveredBits));
        Assert.Equal(new(3, 5, 14, 0.995), total.Delay);
        Assert.Equal((1, new(3, 5, null, 0.995)), (once.ResidualLosses, once.Delay));
    }

    [Fact]
    public void Packets_that_are_overdue_when_a_flight_ends_have_never_arrived()
    {
        var tiring = Rule.Of("tiring", seen => new(seen.Slot < 500 ? 0 : null));
        var total = On(Plain, new() { DeadlineMs = 100 }, (0, 30), (1099, 30)).Fly(tiring).Right();
        Assert.Equal(new(1, null, null, 0.5), total.Delay);
        Assert.Equal(600.0 / 1100, total.EmptyShare);
        Close(40, total.WorstSecondMbps, 1e-9);
    }

    /// <summary>The measured SINRs are those at which so many blocks are still lost after all transmissions.</summary>
    [Fact]
    public void HARQ_is_never_much_more_hopeful_or_cautious_than_a_real_decoder()
    {
        var rows = Measured.Rows("thresholds.csv").FindAll(row => row.Whole("transmissions") > 1);
        Assert.Equal(15, rows.Count);
        Assert.All(rows, row => Assert.All(row.Points(), point =>
        {
            Assert.InRange(StillLost(row, point.SinrDb - 0.2), point.Lost, 1);
            Assert.InRange(StillLost(row, point.SinrDb + 1), 0, point.Lost);
        }));

        static double StillLost(Measured row, double sinrDb)
        {
            var options = new FlightOptions { Harq = row.Whole("transmissions") };
            var flight = On(row.Link with { SlotUs = 125 }, options, (0, sinrDb), (20, sinrDb));
            var slots = flight.Slots(Rule.Of("one", _ => new(row.Whole("mcs"))));
            return slots.First(slot => slot.Round == options.Harq).Chance;
        }
    }

    /// <summary>A transmission that brings nothing adds nothing, so the other must carry the block alone.</summary>
    [Theory]
    [InlineData(-4, false)]
    [InlineData(3, true)]
    public void Transmissions_add_up_by_their_information(double secondDb, bool isDecoded) => Assert.Equal(
        isDecoded,
        On(Plain, new() { Harq = 2 }, (0, -60), (1, secondDb), (9, secondDb)).Slots(Sturdy)[1].IsDecoded);

    [Fact]
    public void Each_stretch_of_a_log_starts_with_an_estimate_and_its_gaps_are_not_flown()
    {
        var motion = Motion.Create(Run(5, 5.029), Run(6, 6.02), [new(6.5, default)], Run(7, 7.0099)).Right();
        var slots = Of(Plain, motion).Slots(Fixed(0, 3, 8));
        var starts = slots.Where(slot => slot.StartsFrame).Select(slot => Math.Round(slot.TimeS, 9));
        Assert.Equal([5, 5.01, 5.02, 6, 6.01, 7], starts);
        Assert.Equal(29 + 20 + 9, slots.Count);
    }

    /// <summary>A frame of 10 ms has 0.1 W for 2 ms, and 0.01 W for 8 blocks of 1e5 − 128 bits.</summary>
    [Fact]
    public void The_totals_count_the_estimate_the_pilots_and_the_circuits()
    {
        var link = Plain with
        {
            Ageing = Ageing.PilotTracked,
            BurstsPerSlot = 2,
            SnrDb = 60,
            EstimationPowerDbm = 20,
            AmplifierEfficiency = 0.25,
            CircuitPowerW = 3,
        };
        var total = Of(link, Steady(1)).Fly(Fixed(0, 0, 8, powerDbm: 10)).Right();
        var silent = Of(link, Steady(1)).Fly(Fixed(0, 8, 8)).Right();
        Assert.Equal(100, total.Frames);
        Close(8 * 99_872 / 1e4, total.DeliveredMbps, 1e-12);
        Close(100 * (4 * (2e-4 + 8e-5) + 0.03), total.EnergyJ, 1e-12);
        Close(100 * (4 * (2e-4 + 8e-3 * 128e-5) + 0.03), silent.EnergyJ, 1e-9);
        Assert.Equal((0.8, false), (silent.EmptyShare, silent.Keeps(Scenario.Create(link).Right())));
    }

    /// <summary>At 18 dB the last mode loses 5e-4 of its blocks, so 200 blocks most likely lose none.</summary>
    [Fact]
    public void A_limit_is_judged_by_the_chances_and_not_by_luck()
    {
        var link = Plain with { Bler = 1e-6 };
        var total = On(link, new(), (0, 18), (199, 18)).Fly(Rule.Of("bold", _ => new(2))).Right();
        Assert.Equal((0, false), (total.Losses, total.Keeps(Scenario.Create(link).Right())));
        Close(5.162e-4, total.ExpectedLostShare, 1e-3);
    }

    [Theory]
    [InlineData(3, 30, "mcs is 3; it must be an index in the scenario's MCS table")]
    [InlineData(-1, 30, "mcs is -1")]
    [InlineData(0, 30.1, "power_dbm is 30.1; it must be a number from -400 to 30")]
    [InlineData(0, double.NaN, "power_dbm is NaN")]
    public void A_grant_that_cannot_be_sent_ends_the_flight(int mcs, double powerDbm, string message) =>
        Assert.StartsWith(
            $"rule mine: {message}", Of(Plain, Steady(1)).Fly(Rule.Of("mine", _ => new(mcs, powerDbm))).Left().Message);

    [Fact]
    public void Bad_arguments_are_errors()
    {
        var scenario = Scenario.Create(Plain).Right();
        var wild = new FlightOptions { RicianKDb = double.NaN, Tdd = "DDS", Harq = 0, Direction = default(Vector3D) };
        Assert.Equal(
            ["rician_k_db", "`tdd`", "harq", "direction"], LinkSimulation.Of(scenario, Steady(1), wild).BadFields());
        Assert.Equal(["rule"], Of(Plain, Steady(1)).Fly(null!).BadFields());
        Assert.Equal(["ageing"], Rule.Adapter(scenario).Bind(Of(Plain, Steady(1)).Fly).BadFields());
        Assert.Equal(["rule"], Rule.Plan(scenario).Bind(On(Plain, new(), (0, 9), (9, 9)).Fly).BadFields());
        Assert.Equal(["motion"], LinkSimulation.Of(scenario, (Motion)null!).BadFields());
        Assert.Equal(["trace"], LinkSimulation.Of(scenario, (SinrTrace)null!).BadFields());
        Assert.Equal(["scenario"], LinkSimulation.Of(null!, Steady(1)).BadFields());
        Assert.Equal(["modes", "slot_us", "ageing"], Rule.OpenLoop(Scenario.Paper).BadFields());
        Assert.Equal(["standard_slots"], Rule.Standard(scenario, slots: 0).BadFields());
        Assert.Equal(["the number of slots in the flight"], LinkSimulation.Of(scenario, Steady(2e7)).BadFields());
        Assert.Equal(["sample 1: the time in s"], SinrTrace.Create([(1, 0), (0, 0)]).BadFields());
        Assert.Equal(["sample 0: the SINR in dB"], SinrTrace.Create([(0, double.NaN), (1, 0)]).BadFields());
        Assert.Equal(["the number of samples"], SinrTrace.Create([(0, 0)]).BadFields());
    }
}
