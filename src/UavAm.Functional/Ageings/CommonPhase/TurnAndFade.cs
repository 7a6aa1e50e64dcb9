using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace UavAm.Functional;

/// <summary>
/// The outage under a common phase with scatter: the mean of exp(−(r − θ)²/n) over the longer half of the moves θ = zσ,
/// and 1 from θ = r on. The variance n has the fading that θ brings. Eight values of z are taken at a time.
/// </summary>
internal readonly record struct TurnAndFade(
    PhaseNoise Noise, double Sigma, Distortion Distortion, Scatter Scatter, double MostZ) : ErrorCurve.IOutage
{
    // It is good to 0.15 % of the outage or of its limit.
    private static readonly (Lanes Back, Lanes Weight)[] Rule = Quadrature.CrowdedAtEnd(order: 24, root: 2);

    public double At(double sinr)
    {
        var magnitude = PhaseMagnitude.Under(Scatter);
        var reach2 = Distortion.Reach2(1 / sinr - Noise.Thermal);
        if (!(reach2 > 0))
        {
            return 1;
        }

        // The integrand leaps where the turn reaches r, and bends where the fading is at its worst.
        var reach = Math.Sqrt(reach2);
        var lastZ = Math.Clamp(reach / Sigma, magnitude.Least, MostZ);
        var bendZ = Math.Clamp(Scatter.WorstMove / Sigma, magnitude.Least, lastZ);
        var upToLast = Between(magnitude.Least, bendZ, reach) + Between(bendZ, lastZ, reach);
        return magnitude.Weight * upToLast + magnitude.Beyond(lastZ);
    }

    private double Between(double firstZ, double lastZ, double reach)
    {
        if (firstZ == lastZ)
        {
            return 0;
        }

        var sum = Lanes.Zero;
        foreach (var (back, weight) in Rule)
        {
            var z = Vector512.Create(lastZ) - back * (lastZ - firstZ);
            var turn = z * Sigma;
            var sine = Special.Sine(Vector512.MinNative(turn, Vector512.Create(Scatter.WorstMove)));
            var faded = Scatter.Most * sine * sine; // L
            var left = Vector512.MaxNative(Lanes.One - faded, Vector512.Create(Scatter.LeastLeft)); // C²
            var spread = Noise.Own * left + Noise.PerGain * faded; // n C²
            var spare = Vector512.Create(reach) - turn;
            sum += weight * Special.Exp(-0.5 * z * z - spare * spare * left / spread);
        }

        return Vector512.Sum(sum) * (lastZ - firstZ) * 2 * Constants.InvSqrt2Pi;
    }
}
