using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UavAm.Tests;

/// <summary>
/// A receiver among rays, for a drone at a steady Gaussian speed. It has none of the bounds' formulas. Every antenna
/// is a Gaussian process in space, whose correlation is the mean of its rays' turns.
/// </summary>
/// <param name="Link">A link whose drift table is one straight line, and which is coded or sends QPSK.</param>
/// <param name="AreOpposed">Whether the scatter is straight against the line of sight, or all over the sphere.</param>
/// <param name="RicianKDb">K.</param>
internal sealed record RayJudge(Scenario Link, bool AreOpposed, double RicianKDb)
{
    // Each Gaussian number is drawn this much too large, and weighed back, so that rare events are met.
    private const double Widening = 1.7;

    /// <summary>The chance that a block or a bit is lost at a step's end, and the deviation of that estimate.</summary>
    public (double Chance, double Deviation) At(PlanStep step, int trials)
    {
        var link = Link.Settings;
        var radiansPerS = Flights.WaveNumber * link.DriftTable[^1].DriftMm / link.DriftTable[^1].AgeMs;
        var noise = Math.Pow(10, (link.MaxPowerDbm - step.PowerDbm - LinkBudget.Of(Link).Right().SnrDb) / 10);
        var hasPilots = link.Ageing == Ageing.PilotTracked;
        var sinceS = hasPilots ? link.IntervalUs / 1e6 : step.EndS;
        var random = new Random(SeededPropertyAttribute.Seed);
        var weight = 1.0;
        var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(
            Enumerable.Range(0, trials).Select(_ => Trial()));
        return (mean, deviation / Math.Sqrt(trials));

        double Trial()
        {
            weight = 1;
            var speed = radiansPerS * Wide();
            var atEnd = Correlation(speed * step.EndS);
            var atBurst = Correlation(speed * (step.EndS - sinceS));

            // What is new at the end, and at the burst, given the gain at the estimate.
            var size = Math.Sqrt(Link.ChannelGain);
            var spread = Math.Sqrt(Math.Max(1 - atEnd.MagnitudeSquared(), 1e-14));
            var shared = (Correlation(-speed * sinceS) - atBurst * atEnd.Conjugate()) / spread;
            var own = Math.Sqrt(Math.Max(1 - atBurst.MagnitudeSquared() - shared.MagnitudeSquared(), 0));
            var fresh = new Complex(Wide(), Wide()) / Math.Sqrt(2);
            var gain = size * atEnd + spread * fresh;
            var burst = size * atBurst + shared * fresh + own * Plain();
            var held = hasPilots ? burst + Math.Sqrt(NoiseAt(burst) / link.PilotSymbols) * Plain() : size;
            var walk = Math.Sqrt(Math.Tau * link.LinewidthHz * sinceS);
            gain *= Complex.FromPolarCoordinates(1, walk > 0 ? walk * Wide() : 0);
            return weight * (step.Mode is null ? WrongBits(gain, held) : Lost(gain, held));
        }

        double NoiseAt(Complex gain) => noise + Math.Pow(link.EvmPercent / 100, 2) * gain.MagnitudeSquared();

        double Lost(Complex gain, Complex held)
        {
            var mode = Link.ModeTable.RowOf(step.Mode);
            var signal = (hasPilots ? gain : held).MagnitudeSquared();
            var sinrDb = 10 * Math.Log10(signal / (NoiseAt(gain) + (gain - held).MagnitudeSquared()));
            return Normal.CDF(0, 1, -1.2815516 - (sinrDb - mode.MinSinrDb) / link.SlopeOf(mode));
        }

        double WrongBits(Complex gain, Complex held)
        {
            var seen = gain * held.Conjugate() / held.Magnitude * new Complex(1, 1) / Math.Sqrt(NoiseAt(gain));
            return (Normal.CDF(0, 1, -seen.Real) + Normal.CDF(0, 1, -seen.Imaginary)) / 2;
        }

        Complex Plain() => new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) / Math.Sqrt(2);

        double Wide()
        {
            var value = Normal.Sample(random, 0, Widening);
            weight *= Normal.PDF(0, 1, value) / Normal.PDF(0, Widening, value);
            return value;
        }
    }

    /// <summary>After a move along the line of sight, in radians.</summary>
    private Complex Correlation(double move)
    {
        var scattered = 1 / (Math.Pow(10, RicianKDb / 10) + 1);
        var ofScatter = AreOpposed ? Complex.FromPolarCoordinates(1, -move) : Trig.Sinc(move / Math.PI);
        return (1 - scattered) * Complex.FromPolarCoordinates(1, move) + scattered * ofScatter;
    }
}
