using MathNet.Numerics.Integration;

namespace UavAm.Functional;

/// <summary>
/// The outage with pilots. The combined gain is y = 1 − max(0, z)(√V + √(TF))/√2, with z ~ N(0, 1). A block is then
/// lost with the chance exp(−(y²/T − N)/(P + F + 2τy²)), and surely where y ≤ √(NT).
/// </summary>
internal sealed class PilotOutage(Mode mode, double minSinr, double outage, Bursts bursts) : PilotSolver(mode, bursts)
{
    // A step ends on a slot, so any share of the limit that is left unused may cost a whole one. This much covers the
    // rule's error of 2e-6, and the checker's of 1e-5.
    private const double Margin = 3e-5;

    // The gains that are too likely to hold, and those that are too unlikely, each count as this share of the limit.
    private const double Negligible = 1e-6;

    // Gauss–Legendre in the cube root of the distance from the last z, since the chance may leap to 1 just before that.
    private static readonly (double Back, double Weight)[] Nodes = NodesOf(new GaussLegendreRule(0, 1, order: 48));

    private readonly double mostExponent = -Math.Log(Negligible * outage);
    private readonly double mostZ = Special.InverseQ(Negligible * outage);

    public override (double Noise, double Fade) Failing { get; } = (1 / minSinr, HopelessFade(outage));

    protected override double Target => outage * (1 - Margin);

    protected override double Tolerance => 3e-7;

    /// <summary>From this V on, the gain is lost altogether more often than the outage allows.</summary>
    public static double HopelessFade(double outage) => 2 / Math.Pow(Special.InverseQ(outage * (1 - Margin / 2)), 2);

    public override double Bound(Radio radio, double staleness) => Chance(Bursts.At(radio, OddsOf(staleness)));

    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => this;

    protected override double Chance(in Bursts.Errors errors)
    {
        var (noise, pilot, recent, fade, turn) = errors;
        if (noise * minSinr >= 1)
        {
            return 1;
        }

        var overSinr = 1 / minSinr;
        var deviation = Math.Max(Math.Sqrt(fade / 2) + Math.Sqrt(minSinr * recent / 2), 1e-150);
        var lastZ = Math.Min((1 - Math.Sqrt(noise * minSinr)) / deviation, mostZ);

        // Above this gain the exponent passes its most. A large turn never lets it.
        var spareOfGain = overSinr - 2 * turn * mostExponent;
        var safeGain = spareOfGain > 0 ? Math.Sqrt((noise + mostExponent * (pilot + recent)) / spareOfGain) : 1;
        var firstZ = Math.Clamp((1 - safeGain) / deviation, 0, lastZ);
        var between = 0.0;
        foreach (var (back, weight) in Nodes)
        {
            var z = lastZ - back * (lastZ - firstZ);
            between += weight * Math.Exp(-Exponent(z) - z * z / 2);
        }

        var before = Math.Exp(-Exponent(firstZ)) * (1 - Special.Q(firstZ));
        return before + between * (lastZ - firstZ) * Constants.InvSqrt2Pi + Special.Q(lastZ);

        double Exponent(double z)
        {
            var gain = 1 - deviation * z;
            return Math.Max(gain * gain * overSinr - noise, 0) / (pilot + recent + 2 * turn * gain * gain);
        }
    }

    private static (double Back, double Weight)[] NodesOf(GaussLegendreRule rule) =>
        [.. rule.Abscissas.Zip(rule.Weights, (root, weight) => (root * root * root, 3 * root * root * weight))];
}
