using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace UavAm.Functional;

/// <summary>The union bound (10, 11) on the bit error probability of the sub-optimum detector. It can pass 1 (erratum 14).</summary>
public sealed class UnionBound
{
    // What the far terms may add together, relative to the largest term.
    private const double TailShare = 1e-12;

    private static readonly ConditionalWeakTable<Constellation, Lazy<UnionBound>> Built = [];

    private readonly Shell[] shells;
    private readonly double totalWeight;
    private readonly double tailExponent;

    private UnionBound(Constellation constellation)
    {
        shells = Shell.Of(constellation);
        totalWeight = constellation.Points.Count / 2.0;
        tailExponent = Math.Log(totalWeight / shells.Min(shell => shell.Weights[0]) / TailShare);
        NearestDistance = shells.Min(shell => shell.Distances[0]);
        NearestWeight = shells.Where(shell => shell.Distances[0] < NearestDistance * (1 + 1e-9)).Sum(shell => shell.Weights[0]);
    }

    internal int TermCount => shells.Sum(shell => shell.Distances.Length);

    internal bool HasConstantEnergy => shells.Length == 1;

    internal double NearestDistance { get; }

    private double NearestWeight { get; }

    /// <summary>The bound of a constellation. Its terms are merged once, and kept while the constellation lives.</summary>
    public static Either<PlanError, UnionBound> Of(Constellation constellation) =>
        constellation is null ? InvalidInput.Missing(nameof(constellation)) : For(constellation);

    /// <summary>The bound's value: never below the literal double sum but for rounding.</summary>
    public double At(Reception reception) => Sum(reception, double.PositiveInfinity, Slope.None).Value;

    /// <summary>The nearest neighbours' terms alone, at the mean energy. For PSK this is (16), which lies below the bound (erratum 7).</summary>
    public double Approximation(Reception reception) =>
        NearestWeight * Special.Q(NearestDistance * Math.Sqrt(reception.Signal / (2 * reception.Smear + 2)));

    internal static UnionBound For(Constellation constellation) => Built.GetValue(constellation, points => new(() => new UnionBound(points))).Value;

    /// <summary>The a/(1 + b) at which <see cref="Approximation"/> equals a probability: α² of (17) over half the squared distance.</summary>
    internal double InverseApproximation(double probability) =>
        2 * Math.Pow(Special.InverseQ(Math.Min(probability / NearestWeight, 0.4)) / NearestDistance, 2);

    /// <summary>u of (20) and, if asked for, v of (21). It stops, with no slope, as soon as the sum reaches the ceiling.</summary>
    internal (double Value, double Slope) Sum(Reception reception, double ceiling, Slope wanted)
    {
        // (11) is erfc(z)/2 with z = distance × scale. Since erfc(z) e^(z²) falls, one term at the cut covers all beyond it.
        var cut = Math.Sqrt(Math.Pow(LeastArgument(reception), 2) + tailExponent);
        var (value, slope) = (totalWeight * SpecialFunctions.Erfc(cut) / 2, 0.0);
        foreach (var (energy, distances, weights) in shells)
        {
            var noise = reception.Smear * energy + 1; // (8)
            var share = wanted == Slope.AgainstSnr ? 1 / noise : 1;
            var scale = Math.Sqrt(reception.Signal / noise) / 2;
            for (var i = 0; i < distances.Length && distances[i] * scale < cut; i++)
            {
                var z = distances[i] * scale;
                value += weights[i] * SpecialFunctions.Erfc(z) / 2;
                if (wanted != Slope.None)
                {
                    slope += weights[i] * z * Math.Exp(-z * z) * share / (2 * Constants.SqrtPi);
                }
            }

            if (value >= ceiling)
            {
                return (ceiling, 0);
            }
        }

        return (value, slope);
    }

    private double LeastArgument(Reception reception)
    {
        var least = double.PositiveInfinity;
        foreach (var shell in shells)
        {
            least = Math.Min(least, shell.Distances[0] * shell.Distances[0] / (reception.Smear * shell.Energy + 1));
        }

        return Math.Sqrt(reception.Signal * least) / 2;
    }
}
