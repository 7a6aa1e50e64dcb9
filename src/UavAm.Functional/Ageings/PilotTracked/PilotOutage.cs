using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace UavAm.Functional;

/// <summary>An MCS with pilots. Its outage is <see cref="PlainOutage"/>, for eight z at a time.</summary>
internal sealed class PilotOutage(Mode mode, ErrorCurve curve, Dmrs dmrs) : PilotSolver(mode, dmrs)
{
    // A step ends on a slot, so any share of the limit that is left unused may cost a whole one. For an integral over z
    // alone this much covers the rule's error of 2e-6, and the checker's of 1e-5.
    private const double Margin = 3e-5;

    // The gains that are too likely to hold, and those that are too unlikely, each count as this share of the limit.
    private const double Negligible = 1e-6;

    private const int MostAngles = 16;

    private static readonly (Lanes Back, Lanes Weight)[] FineRule = Quadrature.CrowdedAtEnd(order: 47, root: 3);
    private static readonly (Lanes Back, Lanes Weight)[] RoughRule = Quadrature.CrowdedAtEnd(order: 15, root: 3);
    private static readonly double[][] Cosines2 = [.. Enumerable.Range(0, MostAngles + 1).Select(Quadrature.Cosines2)];

    private readonly bool isOverZAlone = curve.IsStep && dmrs.Walk == 0;
    private readonly double mostExponent = -Math.Log(Negligible * curve.Limit);
    private readonly double mostZ = Special.InverseQ(Negligible * curve.Limit);

    public override (double Noise, double Fade) Failing { get; } = (1 / curve.SureSinr, HopelessFade(curve.SureOutage));

    protected override double Target => curve.Limit * (isOverZAlone ? 1 - Margin : ErrorCurve.Aim);

    protected override double Tolerance => isOverZAlone ? 3e-7 : 5e-5;

    protected override double PowerTolerance => isOverZAlone ? 1e-12 : 1e-8;

    /// <summary>From this V on, the gain is lost altogether more often than an outage allows.</summary>
    public static double HopelessFade(double outage) =>
        2 / Math.Pow(Special.InverseQ(Math.Min(outage, 0.5) * (1 - Margin / 2)), 2);

    /// <summary>The rules crowd at the last z, where the chance leaps to 1. Their last lane is the first z.</summary>
    public double OutageAt(in Dmrs.Errors errors, double sinr)
    {
        var (noise, pilot, recent, fade, turn, walk) = errors;
        var deviation = Math.Max(Math.Sqrt(fade / 2) + Math.Sqrt(sinr * recent / 2), 1e-150);
        var lastZ = Math.Clamp((1 - Math.Sqrt(noise * sinr)) / deviation, 0, mostZ);

        // Above this gain the exponent passes its most. A large turn never lets it.
        var spareOfGain = 1 / sinr - 2 * (turn + walk) * mostExponent;
        var safeGain = spareOfGain > 0 ? Math.Sqrt((noise + mostExponent * (pilot + recent)) / spareOfGain) : 1;
        var firstZ = Math.Clamp((1 - safeGain) / deviation, 0, lastZ);

        var cosines2 = Cosines2[AnglesFor(walkShare: 2 * walk / (pilot + recent + 2 * turn))];
        var between = Lanes.Zero;
        var weighted = Lanes.Zero;
        foreach (var (back, weight) in isOverZAlone ? FineRule : RoughRule)
        {
            var z = Vector512.Create(lastZ) - back * (lastZ - firstZ);
            var gain = Lanes.One - deviation * z;
            var power = gain * gain;
            var spare = Vector512.MaxNative(power * (1 / sinr) - Vector512.Create(noise), Lanes.Zero);
            weighted = Lanes.Zero;
            foreach (var cosine2 in cosines2)
            {
                var spread = Vector512.Create(pilot + recent) + 2 * (turn + walk * cosine2) * power;
                weighted += Special.Exp(-0.5 * z * z - spare / spread);
            }

            between += weight * weighted;
        }

        var upToFirst = weighted[Lanes.Count - 1] * Math.Exp(firstZ * firstZ / 2) * (1 - Special.Q(firstZ));
        var upToLast = Vector512.Sum(between) * (lastZ - firstZ) * Constants.InvSqrt2Pi;
        return (upToFirst + upToLast) / cosines2.Length + Special.Q(lastZ);
    }

    protected override double Chance(in Dmrs.Errors errors, int index, bool isShown) =>
        curve.Mean(new Outage(this, errors), mostSinr: 1 / errors.Noise);

    protected override bool PlainlyFails(in Dmrs.Errors errors) =>
        curve.LostAt(1 / errors.Noise) > curve.Limit || base.PlainlyFails(errors);

    /// <summary>
    /// The cells that the mean over φ needs for three digits. It has a dip at π/2, which narrows as the oscillators
    /// outweigh the rest, and a peak at 0, which narrows as the limit falls.
    /// </summary>
    private int AnglesFor(double walkShare)
    {
        var ofDip = 1 + 1.5 * Math.Sqrt(walkShare);
        var ofPeak = Math.Sqrt(mostExponent / (1 + 1 / walkShare));
        return (int)Math.Min(Math.Ceiling(Math.Max(ofDip, ofPeak)), MostAngles);
    }

    private readonly record struct Outage(PilotOutage Solver, Dmrs.Errors Errors) : ErrorCurve.IOutage
    {
        public double At(double sinr) => Solver.OutageAt(Errors, sinr);
    }
}
