using System.Numerics;
using MathNet.Numerics.Distributions;
using UavAm.Simulation;

namespace UavAm.Tests;

/// <summary>Oscillators, distortion and pilots in a replay, and in the simulation of the other two receivers.</summary>
public class PilotReplayTests
{
    private const double AgeS = 0.002;
    private const double DeviationMPerS = 0.04;
    private const double Snr = 400;
    private const double Evm = 0.06;
    private const double MinSinr = 40;

    // The speeds are the quantiles of a Gaussian, along one line.
    private static readonly Motion Gaussian = Motion.Create(
    [
        .. from i in Enumerable.Range(0, 8000)
           select new MotionSample(i, new(Normal.InvCDF(0, DeviationMPerS, (i + 0.5) / 8000), 0, 0)),
    ]).Right();

    private static readonly ScenarioSettings Flawed = new()
    {
        Channel = [1],
        MinRicianKDb = null,
        SnrDb = Decibels.FromRatio(Snr),
        EstimationError = 0.004,
        EvmPercent = 100 * Evm,
        LinewidthHz = 0.2,
        DriftTable = [new(0, 0), new(1000, 1000 * DeviationMPerS)],
    };

    private static readonly ScenarioSettings WithPilots =
        Flawed with { Ageing = Ageing.PilotTracked, SlotUs = 2000, BurstsPerSlot = 2, PilotSymbols = 4 };

    private static double Distorted => Snr / (1 + Snr * Evm * Evm);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Uncoded_the_turn_is_that_since_the_gain_was_taken(bool hasPilots)
    {
        var (link, heldS, b) = hasPilots ? (WithPilots, 0.001, 0.25) : (Flawed, AgeS, Distorted * 0.004);
        var points = Constellations.Of(Modulation.Qam, 4).Right();
        var literal = Turning.LiteralBound(points, Distorted, b, DeviationOver(heldS), cells: 1500);
        var bound = LogReplay.Of(PlanFor(link), Gaussian, ricianKDb: 200).Right()[0].Bound;

        // With pilots this is the lesser of two bounds. LostBlockTests has the other.
        Assert.InRange(bound, 0.97 * literal, hasPilots ? 1e-4 : 1.03 * literal);
    }

    [Fact]
    public void Coded_with_pilots_the_bound_covers_the_turn_and_the_bursts_noise()
    {
        var reach2 = 1 / MinSinr - 1 / Distorted;
        var literal = ShareLost(heldS: 0.001, own: 1 / (4 * Distorted), gain => Norm(gain - 1) > reach2);
        var bound = LogReplay.Of(PlanFor(Coded(WithPilots)), Gaussian, ricianKDb: 200).Right()[0].Bound;
        Assert.InRange(bound, literal, 3 * literal);
    }

    [Fact]
    public void Coded_without_pilots_the_distortion_grows_with_the_error()
    {
        var plan = PlanFor(Coded(Flawed));
        var atWorst = ShareLost(AgeS, own: 0.004, gain => IsLost(gain, size: 1 + (gain - 1).Magnitude));
        Close(atWorst, LogReplay.Of(plan, Gaussian, ricianKDb: 200).Right()[0].Bound, 0.04);

        var flown = MonteCarlo.Under(plan, Ageing.CommonPhase, new() { MaxSymbols = 400_000 }).Right()[0];
        Close(ShareLost(AgeS, own: 0.004, gain => IsLost(gain, gain.Magnitude)), flown.Simulated.Ber, 0.04);
        Assert.InRange(flown.Simulated.High, 0, flown.UnionBound);

        static bool IsLost(Complex gain, double size) =>
            Norm(gain - 1) + Math.Pow(Evm * size, 2) + 1 / Snr > 1 / MinSinr;
    }

    [Fact]
    [Slow]
    public void A_simulated_common_phase_has_the_oscillators_and_the_distortion()
    {
        var flown = MonteCarlo.Under(PlanFor(Flawed), Ageing.CommonPhase, new() { MaxSymbols = 4_000_000 }).Right()[0];
        Assert.InRange(flown.Simulated.Ber / flown.UnionBound, 0.85, 1.08);
    }

    [Fact]
    [Slow]
    public void Every_command_takes_a_plan_with_pilots()
    {
        using var uavam = new Sandbox();
        const string Log = "tests/../docs/examples/synthetic-hover.ulg";
        const string Keys = "--ageing pilot-tracked --rates 2,4,6 --linewidth-hz 1 --evm-percent 2";
        uavam.Write("drone.json", uavam.Run($"fit {Log} --from-s 296 --to-s 312").Succeeds().Out);
        uavam.Write("plan.json", uavam.Run($"plan @drone.json {Keys} --format json").Succeeds().Out);
        var rate = uavam.Run($"plan @drone.json {Keys} --format json").Json.Number("average_rate");
        Assert.Contains("pilots", uavam.Run("check @plan.json").Succeeds().Out);
        Assert.Contains("burst", uavam.Run($"replay @plan.json --log {Log} --from-s 312 --to-s 327").Succeeds().Out);
        Assert.Contains("pilot-tracked", uavam.Run("simulate @plan.json --symbols 1000 --format json").Succeeds().Out);
        uavam.Run("simulate @plan.json --importance").Fails(2, "importance");
        Assert.Contains($"{rate}", uavam.Run($"sweep @drone.json {Keys} --vary pilot_symbols=8,64 --format csv").Out);
        uavam.Write("h.csv", string.Join(',', Channel.Case1.Select(h => $"{h.Real},{h.Imaginary}")));
        var batch = uavam.Run($"batch @drone.json {Keys} --channels @h.csv --antennas 8 --keep-scale --format csv");
        Assert.Contains($"{rate}"[..10], batch.Succeeds().Out);
    }

    private static double Norm(Complex value) => value.Magnitude * value.Magnitude;

    private static double DeviationOver(double heldS) =>
        Math.Sqrt(Math.Pow(Flights.WaveNumber * DeviationMPerS * heldS, 2) + Math.Tau * Flawed.LinewidthHz * heldS);

    private static ScenarioSettings Coded(ScenarioSettings link) =>
        link with { Modes = [new(4, 0.5, Decibels.FromRatio(MinSinr))], Outage = 0.01 };

    private static PlanDocument PlanFor(ScenarioSettings link)
    {
        var step = new PlanStep(0, AgeS, Rate: 4, PowerDbm: 35);
        step = link.Modes.Count > 0 ? step with { Mode = 0, CodeRate = 0.5 } : step;
        return new(Scenario.Create(link).Right(), [step]);
    }

    /// <summary>By counting, over a Gaussian turn and a circular error.</summary>
    private static double ShareLost(double heldS, double own, Func<Complex, bool> isLost)
    {
        const int Trials = 500_000;
        var normal = new Normal(0, 1, new Random(1));
        return Enumerable.Range(0, Trials).Count(_ => isLost(
            Complex.FromPolarCoordinates(1, DeviationOver(heldS) * normal.Sample())
            + Math.Sqrt(own / 2) * new Complex(normal.Sample(), normal.Sample()))) / (double)Trials;
    }
}
