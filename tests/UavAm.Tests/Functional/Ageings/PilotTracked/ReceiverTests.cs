using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>The simulated receiver with pilots: against a literal one, in lanes, and against the bounds.</summary>
public class ReceiverTests
{
    private const double AgeS = 0.004;

    private static readonly ScenarioSettings Rough = new()
    {
        Ageing = Ageing.PilotTracked,
        Channel = [new(1, 0.5), new(-0.3, 0.8), new(0.1, -1.2)],
        DopplerHz = 25,
        SlotUs = 1000,
        BurstsPerSlot = 2,
        PilotSymbols = 4,
        SnrDb = 17,
        EstimationError = 0.05,
        LinewidthHz = 3,
        EvmPercent = 12,
    };

    private static readonly Dictionary<string, ScenarioSettings> Links = new()
    {
        ["everything"] = Rough,
        ["noise"] = Rough with { DopplerHz = 0, LinewidthHz = 0, EvmPercent = 0, EstimationError = 0, SnrDb = 6 },
        ["fading"] = Rough with { DopplerHz = 70, LinewidthHz = 0, EvmPercent = 0, SnrDb = 60 },
        ["oscillators"] = Rough with { DopplerHz = 0, LinewidthHz = 20, EvmPercent = 0, SnrDb = 60 },
        ["distortion"] = Rough with { DopplerHz = 10, LinewidthHz = 0, EvmPercent = 25, SnrDb = 60 },
    };

    public static TheoryData<string> Flaws => [.. Links.Keys];

    [Theory]
    [MemberData(nameof(Flaws))]
    public void Bit_errors_and_outages_are_those_of_a_literal_receiver(string flaw)
    {
        const int Trials = 60_000;
        const double MinSinrDb = 10;
        var link = Links[flaw];
        var points = Constellations.Of(Modulation.Qam, 4).Right().Points;
        var random = new Random(1);
        var trials = Enumerable.Range(0, Trials).Select(_ => Literal(link, points, random)).ToList();

        var step = new PlanStep(0, AgeS, Rate: 4, PowerDbm: 35);
        var coded = link with { Modes = [new(4, 0.5, MinSinrDb)] };
        Agree(trials.Select(trial => trial.WrongBits / 4.0), Fly(link, step));
        Agree(
            trials.Select(trial => 10 * Math.Log10(trial.Sinr) < MinSinrDb ? 1.0 : 0),
            Fly(coded with { Outage = 0.01 }, step with { Mode = 0, CodeRate = 0.5 }));
        Agree(
            trials.Select(trial => Normal.CDF(0, 1, -1.28155 - (10 * Math.Log10(trial.Sinr) - MinSinrDb) / 1.5)),
            Fly(coded with { BlerSlopeDb = 1.5 }, step with { Mode = 0, CodeRate = 0.5 }));

        static BerEstimate Fly(ScenarioSettings link, PlanStep step) => MonteCarlo
            .Under(new(Scenario.Create(link).Right(), [step]), Ageing.PilotTracked, new() { MaxSymbols = 10 * Trials })
            .Right()[0]
            .Simulated;

        static void Agree(IEnumerable<double> literal, BerEstimate flown)
        {
            var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(literal);
            Assert.InRange(flown.Ber - mean, -4.2 * deviation / Math.Sqrt(Trials), 4.2 * deviation / Math.Sqrt(Trials));
        }
    }

    [Theory]
    [MemberData(nameof(LaneShapeTests.Sizes), MemberType = typeof(LaneShapeTests))]
    public void The_lanes_agree_with_the_plain_kernel(int bits) => Assert.All(Links.Values, settings =>
    {
        var scenario = Scenario.Create(settings).Right();
        var radio = LinkBudget.Of(scenario).Right().Problem.Radio;
        var link = PilotLink.Of(settings, Autocorrelation.Of(scenario).Right(), radio, AgeS);
        Assert.All(Enum.GetValues<Modulation>().Except([Modulation.Custom]), modulation =>
        {
            var plain = new PilotKernel(link, Constellations.Of(modulation, bits).Right());
            var portable = plain.InLanes<PortableFloats, PortableWords>()!;
            Points.Agree(Run(plain, 8000), Run(portable, 40_001));
            Assert.Equal(Run(portable, 777).Counts(), Run(plain.InLanes<WideFloats, WideWords>()!, 777).Counts());
        });

        static BerEstimate Run(Kernel kernel, int trials) => Runner.Run(kernel, trials, new())[0];
    });

    /// <summary>The bounds are a model, so they are held against the receiver.</summary>
    [Theory]
    [Slow]
    [InlineData(Ageing.PilotTracked, 6)]
    [InlineData(Ageing.CommonPhase, 3)]
    public void In_no_random_corner_does_a_step_pass_its_limit(Ageing ageing, int mostRate)
    {
        var random = new Random(SeededPropertyAttribute.Seed);
        var loose = Piloted.Links(ageing, mostRate).Select(link =>
        {
            var limit = 0.5 * Math.Pow(10, -2.7 * random.NextDouble());
            var settings = link.Settings with { BepThreshold = Math.Min(limit, 0.1), PowerStepDb = 6 };
            return Scenario.Create(settings with { Limit = settings.Limit with { Chance = limit } }).Right();
        });
        Assert.All(Piloted.Plans(loose, 40), plan =>
        {
            var corners = plan.Steps.Where((_, i) => i == 0 || i >= plan.Steps.Count - 2 || i == plan.Steps.Count / 2);
            var options = new RunOptions { MaxSymbols = (long)(400 / plan.Scenario.Limit) };
            Assert.All(MonteCarlo.Under(new(plan.Scenario, [.. corners]), ageing, options).Right(), flown =>
                Assert.True(
                    2 * flown.Simulated.Low - flown.Simulated.Ber <= plan.Scenario.Limit,
                    $"{flown.Simulated.Ber} at {flown.Step} of {plan.Scenario}"));
        });
    }

    /// <summary>One burst and one symbol, antenna by antenna and pilot by pilot, under Clarke's ACF.</summary>
    private static (int WrongBits, double Sinr) Literal(ScenarioSettings link, ValueList<Complex> points, Random random)
    {
        var intervalS = link.IntervalUs / 1e6;
        var noise = Math.Pow(10, -link.SnrDb!.Value / 10);
        var evm = link.EvmPercent / 100;
        var early = C(AgeS - intervalS);
        var late = C(AgeS);
        var between = C(intervalS);
        var shared = early < 1 ? (between - early * late) / Math.Sqrt(1 - early * early) : 0;
        var phase = random.NextDouble() * Math.Tau;
        var moved = Normal.Sample(random, 0, Math.Sqrt(-Math.Log(between * between)));
        var later = phase + moved + Normal.Sample(random, 0, Math.Sqrt(Math.Tau * link.LinewidthHz * intervalS));
        var antennas = link.Channel.Select(estimate =>
        {
            var first = estimate + Math.Sqrt(link.EstimationError) * Gaussian();
            var fade = Gaussian();
            var atBurst = early * first + Math.Sqrt(1 - early * early) * fade;
            var atEnd = late * first + shared * fade + Math.Sqrt(1 - late * late - shared * shared) * Gaussian();
            var weight = estimate.Conjugate() / Math.Sqrt(Channel.Gain(link.Channel.Span));
            return (Weight: weight, AtBurst: atBurst * Unit(phase), AtEnd: atEnd * Unit(later));
        }).ToList();

        var held = Complex.Zero;
        for (var i = 0; i < link.PilotSymbols; i++)
        {
            var pilot = Unit(i);
            held += Receive(pilot, isBurst: true) * pilot.Conjugate() / link.PilotSymbols;
        }

        var sent = random.Next(points.Count);
        var received = Receive(points[sent], isBurst: false);
        var decided = points.Index().MinBy(point => (received - held * point.Item).Magnitude).Index;
        var gain = antennas.Aggregate(Complex.Zero, (sum, antenna) => sum + antenna.Weight * antenna.AtEnd);
        var disturbance = noise + evm * evm * gain.MagnitudeSquared() + (held - gain).MagnitudeSquared();
        return (int.PopCount(sent ^ decided), gain.MagnitudeSquared() / disturbance);

        Complex Receive(Complex symbol, bool isBurst)
        {
            var distorted = symbol + evm * Gaussian();
            var weighted =
                from antenna in antennas
                let channel = isBurst ? antenna.AtBurst : antenna.AtEnd
                select antenna.Weight * (channel * distorted + Math.Sqrt(noise) * Gaussian());
            return weighted.Aggregate(Complex.Add);
        }

        double C(double ageS) => SpecialFunctions.BesselJ(0, Math.Tau * link.DopplerHz!.Value * ageS);

        Complex Gaussian() => new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) / Math.Sqrt(2);

        static Complex Unit(double angle) => Complex.FromPolarCoordinates(1, angle);
    }
}
