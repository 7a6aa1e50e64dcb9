using static UavAm.Tests.Scheduler;

namespace UavAm.Tests;

/// <summary>What the adapter delivers and loses, on good channels and with bad reports.</summary>
public class AdaptationTests
{
    private static readonly Dictionary<string, Func<int, double>> Channels = new()
    {
        ["calm"] = Fading(18, kDb: 10, timeS => 0.04 * Math.Sin(timeS)),
        ["wind"] = Fading(18, kDb: 10, Gusts),
        ["deep fades"] = Fading(20, kDb: 3, Gusts),
        ["too fast to follow"] = Fading(22, kDb: 10, _ => 6),
        ["edge of range"] = Fading(-3, kDb: 10, timeS => 0.04 * Math.Sin(timeS)),
    };

    [Theory]
    [InlineData("calm", 1e-2, 0.98)]
    [InlineData("calm", 1e-4, 0.98)]
    [InlineData("wind", 1e-2, 1)]
    [InlineData("wind", 1e-3, 1)]
    [InlineData("deep fades", 1e-2, 1.1)]
    [InlineData("deep fades", 1e-4, 2)]
    [InlineData("too fast to follow", 1e-2, 0.95)]
    [InlineData("too fast to follow", 1e-3, 0.95)]
    [InlineData("edge of range", 1e-2, 0.9)]
    public void It_keeps_its_limit_at_about_the_standard_rules_rate_or_more(string name, double limit, double ratio)
    {
        var scheduler = new Scheduler(limit, Channels[name]);
        var sent = scheduler.Run();
        Assert.InRange(LostIn(sent), 0, limit);
        Assert.InRange(RateIn(sent[PerSecond..]) / scheduler.StandardRate(), ratio, 10);
    }

    [Theory]
    [InlineData("calm")]
    [InlineData("deep fades")]
    [InlineData("too fast to follow")]
    public void Blocks_are_lost_about_as_often_as_forecast(string name)
    {
        var sent = new Scheduler(1e-2, Channels[name]).Run()[PerSecond..];
        Assert.All([1e-3, 1e-2], least =>
        {
            var given = Array.FindAll(sent, each => each.Bler >= least && each.Bler < 10 * least);
            Assert.InRange(given.Sum(each => each.Lost) / given.Sum(each => each.Bler), 0.5, 2);
        });
    }

    [Fact]
    public void It_starts_within_its_limit_and_is_soon_up_to_speed()
    {
        var sent = new Scheduler(1e-2, _ => 15).Run(seconds: 10);
        Assert.All([10, 100, 1000], blocks => Assert.InRange(LostIn(sent[..blocks]), 0, 1e-2));
        Assert.InRange(RateIn(sent[480..800]) / RateIn(sent[^PerSecond..]), 0.95, 1.01);
    }

    [Theory]
    [InlineData("3 dB low")]
    [InlineData("3 dB high")]
    [InlineData("whole dB")]
    [InlineData("1 dB of noise")]
    [InlineData("every 20 ms")]
    [InlineData("2 % missed")]
    public void Poor_reports_and_missed_grants_cost_little(string fault)
    {
        var sound = new Scheduler(1e-2, Channels["calm"]);
        var sent = (fault switch
        {
            "3 dB low" => sound with { Report = (_, db) => db - 3 },
            "3 dB high" => sound with { Report = (_, db) => db + 3 },
            "whole dB" => sound with { Report = (_, db) => Math.Round(db) },
            "1 dB of noise" => sound with { NoiseDb = 1 },
            "every 20 ms" => sound with { Report = (slot, db) => slot % 32 == 0 ? db : null },
            _ => sound with { IsMissed = (_, uniform) => uniform < 0.02 },
        }).Run()[PerSecond..];
        Assert.InRange(LostIn(sent), 0, 1e-2);
        Assert.InRange(RateIn(sent) / RateIn(sound.Run()[PerSecond..]), 0.92, 1.01);
    }

    [Fact]
    public void Reports_that_are_clipped_are_corrected()
    {
        var sound = new Scheduler(1e-2, _ => 21);
        var sent = (sound with { Report = (_, db) => Math.Min(db, 15) }).Run();
        Assert.InRange(LostIn(sent), 0, 1e-2);
        Assert.InRange(RateIn(sent[^8000..]) / RateIn(sound.Run()[^8000..]), 0.92, 1.01);
    }

    /// <summary>For 250 ms a share of the slots is blocked. The reports show that, or only the CRCs do.</summary>
    [Theory]
    [InlineData(0.3, true)]
    [InlineData(0.3, false)]
    [InlineData(1, true)]
    [InlineData(1, false)]
    public void The_rate_is_back_half_a_second_after_a_burst(double share, bool isReported)
    {
        var random = new Random(3);
        var blocked = Enumerable.Range(8000, 400).Where(_ => random.NextDouble() < share).ToHashSet();
        var sound = new Scheduler(1e-4, Channels["calm"]);
        var hit = isReported
            ? sound with { SinrDb = slot => sound.SinrDb(slot) - (blocked.Contains(slot) ? 25 : 0) }
            : sound with { IsMissed = (slot, _) => blocked.Contains(slot) };
        var later = 9200..10_000;
        Assert.InRange(RateIn(hit.Run(seconds: 7)[later]) / RateIn(sound.Run(seconds: 7)[later]), 0.9, 1.02);
    }

    /// <summary>
    /// 1/SINR = 1/(γ × power) + e², so with distortion a decibel of power gives less than one of SINR.
    /// </summary>
    [Theory]
    [InlineData(40, 0, 22, 24)]
    [InlineData(40, 0.03, 24, 27)]
    [InlineData(15, 0, 35, 35)]
    public void It_sends_the_least_power_that_its_MCS_needs(double snrDb, double evm, double leastDbm, double mostDbm)
    {
        var scenario = ScenarioOf("""{"modes": "nr-qam256"}""");
        var adapter = LinkAdapter.Create(scenario).Right();
        var decision = default(Decision);
        for (var slot = 0; slot < 3000; slot++)
        {
            decision = adapter.Observe(slot, SinrDb(decision.PowerDbm ?? 35), decision.PowerDbm ?? 35).Decide(slot + 1);
            adapter = decision.Next;
        }

        Assert.InRange(decision.PowerDbm!.Value, leastDbm, mostDbm);
        Assert.InRange(SinrDb(decision.PowerDbm.Value) - scenario.ModeTable[decision.Mcs].MinSinrDb, 0.2, 1.7);
        Assert.Null(adapter.Observe(3000, 20).Decide(3001).PowerDbm);

        double SinrDb(double dbm) => -10 * Math.Log10(Math.Pow(10, (35 - dbm - snrDb) / 10) + evm * evm);
    }

    /// <summary>
    /// The rate is 10 − t/1000 at the age t, after 8 slots of estimation. By (14) the average peaks where
    /// (10 − t/1000)(t + 8) = 10t − t²/2000, which is at t = 392.
    /// </summary>
    [Fact]
    public void An_estimate_is_due_where_the_frames_average_peaks_and_until_one_comes()
    {
        var fresh = LinkAdapter.Create(ScenarioOf("""{"modes": "nr-qam256"}""")).Right();
        var adapter = fresh;
        List<bool> due = [];
        for (var slot = 0; slot < 1500; slot++)
        {
            var sinrDb = 10 * Math.Log10(Math.Pow(2, 10 - slot / 1000.0) - 1);
            var decision = adapter.Observe(slot, sinrDb, isEstimate: slot == 0).Decide(slot + 4);
            due.Add(decision.IsEstimateDue);
            adapter = decision.Next;
        }

        Assert.InRange(due.IndexOf(true), 380, 450);
        Assert.Equal(due.IndexOf(true) - 1, due.LastIndexOf(false));
        Assert.False(adapter.Observe(1500, 30, isEstimate: true).Decide(1504).IsEstimateDue);
        Assert.False(fresh.Observe(0, 30).Observe(9000, 0).Decide(9004).IsEstimateDue);
        Assert.True(fresh.Observe(0, 30, isEstimate: true).Observe(8000, 30).Decide(8004).IsEstimateDue);
    }

    private static double Gusts(double timeS) => 0.25 * Math.Sin(2 * timeS) + 0.15 * Math.Sin(7.3 * timeS);

    private static double RateIn(Sent[] sent) => sent.Average(each => each.Rate);

    private static double LostIn(Sent[] sent) =>
        sent.Sum(each => each.Lost) / Math.Max(sent.Count(each => each.IsSent), 1);
}
