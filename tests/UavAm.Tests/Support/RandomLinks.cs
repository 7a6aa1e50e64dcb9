using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>Valid scenarios over every key. A failing one shrinks towards the paper's link, a key at a time.</summary>
public static class RandomLinks
{
    private static readonly int MostBits = Environment.GetEnvironmentVariable("UAVAM_MUTATING") == "true" ? 7 : 12;

    public static Arbitrary<Link> Links() => Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => Draw(new Random(seed))), Shrink);

    public static Link Draw(Random random)
    {
        var s = new ScenarioSettings
        {
            Modulation = (Modulation)random.Next(3),
            BepThreshold = Log(1e-15, 0.1),
            Channel = Rayleigh(random, (int)Log(1, 257)),
            SnrDb = Chance(0.2) ? null : Chance(0.3) ? Between(-30, 90) : Between(10, 55),
            CarrierGhz = Log(2, 150),
            BandwidthMhz = Log(5, 400),
            HeightM = Log(10, 300),
            DistanceM = Between(0, 200),
            TemperatureK = Between(200, 400),
            AntennaGainDb = Between(0, 25),
            NoiseFigureDb = Between(0, 8),
            ExtraLossDb = Between(0, 4),
            MaxPowerDbm = Between(15, 45),
            PowerStepDb = Chance(0.5) ? 1 : Log(0.3, 20),
            EstimationMs = Log(0.02, 30),
            TransmitMs = Chance(0.2) ? Log(0.3, 200) : null,
            WobbleHz = Log(0.3, 1000),
            WobbleDecayPerS = Log(1, 500),
            WobbleDriftMm = Chance(0.04) ? 0 : Log(0.1, 40),
            Rates = Chance(0.6) ? new ScenarioSettings().Rates : [.. Enumerable.Range(1, 12).Where(_ => Chance(0.4)).Append(random.Next(1, 4)).Distinct()],
            EstimationError = Chance(0.25) ? Log(1e-6, 0.03) : 0,
            FeedbackDelayMs = Chance(0.3) ? Log(0.001, 1) : 0,
            SlotUs = Chance(0.3) ? Log(1, 300) : null,
            Acf = Chance(0.6) ? AcfKind.Wobble : Chance(0.5) ? AcfKind.Clarke : AcfKind.Table,
            DopplerHz = Log(0.5, 200),
            AcfTable = [.. Table()],
        };
        s = s with { Rates = [.. s.Rates.Where(rate => rate <= MostBits)] };
        return new(Scenario.Create(s with { MaxFrameMs = s.EstimationMs + Log(2, 1000), MinPowerDbm = Chance(0.25) ? s.MaxPowerDbm - Between(0, 25) : null }).Right());

        bool Chance(double probability) => random.NextDouble() < probability;
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        double Log(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));

        // It falls on the whole, with dips that it recovers from.
        IEnumerable<AcfRow> Table()
        {
            var (age, gap) = (0.0, Log(1e-6, 1e-3));
            yield return new(0, 1);
            for (var rows = random.Next(1, 14); rows > 0; rows--)
            {
                (age, gap) = (age + Log(0.1, 10), gap * Log(0.3, 12));
                yield return new(age, Math.Max(1 - gap, -0.4));
            }
        }
    }

    /// <summary>A link with a user's constellations, and any valid gain that some valid SNR can make up for.</summary>
    public static Link DrawCustom(Random random)
    {
        var rates = Enumerable.Range(1, 5).Where(_ => random.Next(3) == 0).Append(random.Next(1, 6)).Distinct();
        var gainDb = random.Next(4) == 0 ? -300 + 360 * random.NextDouble() : -40 + 80 * random.NextDouble();
        var receivedDb = random.Next(8) == 0 ? 220 * random.NextDouble() : 80 * random.NextDouble();
        var settings = Draw(random).Settings with
        {
            Modulation = Modulation.Custom,
            Rates = new ScenarioSettings().Rates,
            Constellations = [.. rates.Select(bits => Points(random, bits))],
            Channel = [Math.Pow(10, gainDb / 20)],
            SnrDb = Math.Min(receivedDb - gainDb, Limits.SnrDb),
        };
        return new(Scenario.Create(settings).Right());
    }

    /// <summary>Scattered points or rings, with energies spread over up to 40 dB, and often a point at 0.</summary>
    public static Constellation Points(Random random, int bits)
    {
        var spreadDb = random.Next(2) == 0 ? 40 : 40 * random.NextDouble();
        var perRing = 1 << random.Next(bits + 1);
        var points = new Complex[1 << bits];
        for (var first = 0; first < points.Length; first += perRing)
        {
            var radius = Math.Pow(10, spreadDb * random.NextDouble() / 20);
            var turn = random.NextDouble();
            for (var place = 0; place < perRing; place++)
            {
                points[first + place] = Complex.FromPolarCoordinates(radius, Math.Tau * (turn + place) / perRing);
            }
        }

        points[0] = random.Next(2) == 0 ? 0 : points[0];
        random.Shuffle(points);
        return Constellation.Create([.. points]).Right();
    }

    public static ValueList<Complex> Rayleigh(Random random, int antennas) =>
        [.. Enumerable.Range(0, antennas).Select(_ => new Complex(Normal.Sample(random, 0, Math.Sqrt(0.5)), Normal.Sample(random, 0, Math.Sqrt(0.5))))];

    private static IEnumerable<Link> Shrink(Link link) =>
        from key in ScenarioKey.All
        where key.JsonIn(link.Scenario) != key.JsonIn(Scenario.Paper)
        let simpler = ScenarioDraft.Defaults.WithJson(link.ToString()).WithJson($"{{\"{key.Name}\": {key.JsonIn(Scenario.Paper)}}}").Validate()
        where simpler.IsRight
        select new Link(simpler.Right());
}
