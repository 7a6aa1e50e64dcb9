using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>
/// A judge that shares nothing with the adapter or the simulator. It has one SINR for each uplink slot of DDDSU, and
/// a report and a CRC reach it three of those later. Its modes are those of the measured decoder.
/// </summary>
internal sealed record Scheduler(double Limit, Func<int, double> SinrDb)
{
    public const int PerSecond = 1600;

    private const int Period = 5;
    private const int Delay = 3;
    private const double SlopeDb = 0.25;

    private static readonly CodedMode[] Modes =
    [
        .. from row in Measured.Rows("modes-66rb-6it.csv")
           select new CodedMode(row.Whole("bits"), row.Number("code_rate"), row.Number("min_sinr_db")),
    ];

    public double NoiseDb { get; init; } = 0.3;

    /// <summary>From a slot and its noisy SINR, to its report if it has one.</summary>
    public Func<int, double, double?> Report { get; init; } = (_, db) => db;

    /// <summary>From a slot and a uniform number, to whether its block is lost whatever the SINR.</summary>
    public Func<int, double, bool> IsMissed { get; init; } = (_, _) => false;

    /// <summary>A line of sight and 32 rays at 28 GHz, for a drone whose speed in m/s follows the time.</summary>
    public static Func<int, double> Fading(double snrDb, double kDb, Func<double, double> speedMps, int seconds = 20)
    {
        var random = new Random(7);
        var k = Math.Pow(10, kDb / 10);
        var all = Enumerable.Range(0, 32)
            .Select(_ => (Cosine: 2 * random.NextDouble() - 1, Start: random.NextDouble()))
            .ToArray();
        var turn = 0.0;
        var sinrsDb = Enumerable.Range(0, seconds * PerSecond).Select(slot =>
        {
            turn += 586.8 * speedMps((double)slot / PerSecond) / PerSecond;
            var real = Math.Sqrt(32 * k) * Math.Cos(turn) + all.Sum(ray => Math.Cos(Phase(ray)));
            var imaginary = Math.Sqrt(32 * k) * Math.Sin(turn) + all.Sum(ray => Math.Sin(Phase(ray)));
            return snrDb + 10 * Math.Log10((real * real + imaginary * imaginary) / 32 / (k + 1));

            double Phase((double Cosine, double Start) ray) => ray.Cosine * turn + Math.Tau * ray.Start;
        });
        var kept = sinrsDb.ToArray();
        return slot => kept[slot];
    }

    public Sent[] Run(int seconds = 20)
    {
        var link = new ScenarioSettings { Modes = [.. Modes], Bler = Limit, BlerSlopeDb = SlopeDb };
        var adapter = LinkAdapter.Create(Scenario.Create(link).Right()).Right();
        var random = new Random(1);
        var decisions = new Decision[Delay + 1];
        var sent = new Sent[seconds * PerSecond];
        for (var now = 0; now < sent.Length; now++)
        {
            var isMissed = IsMissed(now, random.NextDouble());
            var luck = random.NextDouble();
            if (Report(now, SinrDb(now) + Normal.Sample(random, 0, NoiseDb)) is { } reportDb && !isMissed)
            {
                adapter = adapter.Observe(now * Period, reportDb);
            }

            if (decisions[now % decisions.Length] is { IsInRange: true } decision)
            {
                var lost = Lost(SinrDb(now), decision.Mcs);
                sent[now] = new(IsSent: true, Modes[decision.Mcs].Rate * (1 - lost), lost, decision.Bler);
                adapter = adapter.Acknowledge(decision, decoded: !isMissed && luck >= lost);
            }

            decisions[(now + Delay) % decisions.Length] = adapter.Decide((now + Delay) * Period);
            adapter = decisions[(now + Delay) % decisions.Length].Next;
        }

        return sent;
    }

    /// <summary>The most that the last report less an offset delivers within the limit, with hindsight.</summary>
    public double StandardRate(int seconds = 20)
    {
        var random = new Random(2);
        var slots = Enumerable.Range(PerSecond, (seconds - 1) * PerSecond)
            .Select(now => (TrueDb: SinrDb(now), KnownDb: SinrDb(now - Delay) + Normal.Sample(random, 0, NoiseDb)))
            .ToArray();
        return Enumerable.Range(0, 100).Select(step => At(0.2 * step)).First(each => each.Lost <= Limit).Rate;

        (double Rate, double Lost) At(double offsetDb)
        {
            var sent = (
                from slot in slots
                let mcs = Array.FindLastIndex(Modes, mode => mode.MinSinrDb <= slot.KnownDb - offsetDb)
                where mcs >= 0
                select (Modes[mcs].Rate, Lost: Lost(slot.TrueDb, mcs))).ToList();
            return (sent.Sum(each => each.Rate * (1 - each.Lost)) / slots.Length, sent.Average(each => each.Lost));
        }
    }

    private static double Lost(double sinrDb, int mcs) =>
        Normal.CDF(0, 1, -1.2815515655 - (sinrDb - Modes[mcs].MinSinrDb) / SlopeDb);

    /// <summary>A slot's expected bits for each symbol, its true chance of a loss, and the forecast of that.</summary>
    public readonly record struct Sent(bool IsSent, double Rate, double Lost, double Bler);
}
