using MathNet.Numerics.Integration;

namespace UavAm.Functional;

/// <summary>
/// The outage with pilots as docs/mathematics.md §15 has it, for a reviewer. <see cref="PilotOutage"/> is the quick
/// form, and a test holds that to this one.
/// </summary>
internal static class PlainOutage
{
    // A Gaussian variable is followed to so many deviations.
    private const double Far = 9;
    private const int Nodes = 256;

    /// <summary>The chance that the SINR is under T: the mean over z ~ N(0, 1) of that at the gain y.</summary>
    public static double Of(Dmrs.Errors errors, double sinr)
    {
        var deviation = (Math.Sqrt(errors.Fade) + Math.Sqrt(sinr * errors.Recent)) / Constants.Sqrt2;
        var leastGain = Math.Sqrt(errors.Noise * sinr);
        if (leastGain >= 1)
        {
            return 1;
        }

        var lastZ = Math.Min((1 - leastGain) / deviation, Far);
        var aboveMean = AtGain(errors, sinr, gain: 1) / 2; // A gain above its mean is not counted on.
        var between = GaussLegendreRule.Integrate(Weighted, 0, lastZ, Nodes);
        var underLeast = Special.Q(lastZ);
        return aboveMean + between + underLeast;

        double Weighted(double z) => Special.NormalDensity(z) * AtGain(errors, sinr, gain: 1 - deviation * z);
    }

    /// <summary>p(y): the mean of exp(−(y²/T − N)/(P + F + 2y²(τ + W cos² φ))), over φ from 0 to π/2.</summary>
    private static double AtGain(Dmrs.Errors errors, double sinr, double gain)
    {
        var (noise, pilot, recent, _, turn, walk) = errors;
        var power = gain * gain;
        var spare = power / sinr - noise;
        return Quadrature.Cosines2(Nodes).Average(cosine2 =>
        {
            var spread = pilot + recent + 2 * power * (turn + walk * cosine2);
            return Math.Exp(-spare / spread);
        });
    }
}
