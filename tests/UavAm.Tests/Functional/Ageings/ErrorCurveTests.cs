using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>The mean of each model's outage over an error curve, against a sum over 4,000 thresholds.</summary>
public class ErrorCurveTests
{
    private const int Cells = 4000;

    private readonly Random random = new(SeededPropertyAttribute.Seed);

    [Theory]
    [InlineData("independent")]
    [InlineData("turn")]
    [InlineData("turn and fade")]
    [InlineData("pilots")]
    public void A_bler_is_good_to_its_stated_share_for_any_slope_and_limit(string model)
    {
        var cases =
            from draw in Enumerable.Range(0, int.MaxValue)
            let curve = new ErrorCurve(MinSinr: 1, SlopeDb: Between(0.05, 2), Limit: Between(1e-6, 0.5))
            let noise = draw % 2 == 0 ? Between(0.01, 1) : 1 - Between(0.03, 1)
            let outage = new Outage(OutageOf(model, curve, noise))
            let bler = curve.Mean(outage, mostSinr: 1 / noise)
            where bler < 100 * curve.Limit && (bler > curve.Limit / 100 || draw % 16 == 0)
            select (curve, noise, outage, bler);

        Assert.All(cases.Take(60), each =>
        {
            var summed = Summed(each.curve, each.noise, each.outage);
            Assert.Equal(summed, each.bler, 4e-3 * Math.Max(summed, each.curve.Limit / 100));
        });
    }

    /// <summary>Under the three Z of a parabola the outage is flat, and then it leaps.</summary>
    [Fact]
    public void A_rise_that_the_first_thresholds_do_not_show_is_counted()
    {
        var curve = new ErrorCurve(MinSinr: 1, SlopeDb: 1, Limit: 1e-3);
        var outage = new Outage(sinr => 1e-4 + Math.Exp(-40 / Math.Pow(sinr, 6)));
        var summed = Summed(curve, noise: 1e-3, outage);
        Assert.InRange(summed, 2e-4, 1);
        Close(summed, curve.Mean(outage, mostSinr: 1e3), 4e-3);
    }

    /// <summary>
    /// The fade gives way to the turn, so ln(outage) bends both ways, and a parabola meets both ends.
    /// </summary>
    [Fact]
    public void An_outage_with_two_causes_is_not_taken_for_a_parabola()
    {
        var curve = new ErrorCurve(MinSinr: 1, SlopeDb: 1.4534, Limit: 2.5e-4);
        var errors = new Dmrs.Errors(0.02139, Pilot: 5.3e-5, Recent: 4.3e-5, Fade: 0.14905, Turn: 0.05589, Walk: 0);
        var outage = new Outage(WithPilots(curve, errors));
        Close(Summed(curve, errors.Noise, outage), curve.Mean(outage, mostSinr: 1 / errors.Noise), 1e-3);
    }

    private static Func<double, double> WithPilots(ErrorCurve curve, Dmrs.Errors errors)
    {
        var dmrs = new Dmrs(Symbols: 64, Fading.Known, Wear: 0, Turn: 0, errors.Walk);
        var solver = new PilotOutage(new(Constellations.Of(Modulation.Qam, 2).Right()), curve, dmrs);
        return sinr => solver.OutageAt(errors, sinr);
    }

    /// <summary>The cells are narrow under the threshold that the noise alone reaches, where an outage leaps.</summary>
    private static double Summed(ErrorCurve curve, double noise, Outage outage)
    {
        var meanDb = curve.SlopeDb * Normal.InvCDF(0, 1, 0.1);
        var lastDb = Math.Min(-10 * Math.Log10(noise), meanDb + 9 * curve.SlopeDb);
        var under = Enumerable.Range(0, Cells).Sum(cell =>
            (Below(EdgeDb(cell)) - Below(EdgeDb(cell + 1))) * outage.At(Math.Pow(10, EdgeDb(cell + 0.5) / 10)));
        return under + Below(2 * meanDb - lastDb);

        double EdgeDb(double cell) => lastDb - 16 * curve.SlopeDb * Math.Pow(cell / Cells, 2);

        double Below(double db) => Normal.CDF(meanDb, curve.SlopeDb, db);
    }

    private double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

    private Func<double, double> OutageOf(string model, ErrorCurve curve, double noise)
    {
        var fade = Between(3e-4, 1);
        var turning = new PhaseNoise(noise, Own: random.Next(2) * Between(1e-3, 1), PerGain: Between(0.01, 10));
        var walk = random.Next(2) * Between(1e-5, 0.1);
        var pilot = noise / Between(4, 1e3);
        var errors = new Dmrs.Errors(noise, pilot, Recent: Between(1e-6, 0.1), fade, Turn: Between(1e-6, 0.1), walk);
        return model switch
        {
            "independent" => sinr => FadingOutage.At(new(1 / noise, fade / noise), sinr, distortion: default),
            "turn" => new TurnAlone(turning, fade, Distortion: default).At,
            "pilots" => WithPilots(curve, errors),
            _ => new TurnAndFade(turning, Math.Sqrt(fade), default, new Scatter(Between(0.03, 1)), MostZ: 7).At,
        };
    }

    private readonly record struct Outage(Func<double, double> Of) : ErrorCurve.IOutage
    {
        public double At(double sinr) => Of(sinr);
    }
}
