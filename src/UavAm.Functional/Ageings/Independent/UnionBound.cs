namespace UavAm.Functional;

/// <summary>
/// The union bound (10, 11) on the bit error probability of the sub-optimum detector. It can pass 1 (erratum 14).
/// </summary>
public sealed class UnionBound
{
    // What the far terms may add together, as a share of the largest term.
    private const double TailShare = 1e-12;

    // Q(x) cannot pass ½, so a looser probability is inverted as this one.
    private const double MostQ = 0.4;

    private static readonly ConditionalWeakTable<Constellation, Lazy<UnionBound>> Built = [];

    private readonly Shell[] shells;
    private readonly double totalWeight;

    // By how much the cut's x² lies above the least x² (docs/mathematics.md §3).
    private readonly double cutExcess;

    private UnionBound(Constellation constellation)
    {
        shells = Shell.Of(constellation);
        totalWeight = constellation.Points.Count / 2.0;
        NearestDistance = shells.Min(shell => shell.Distances[0]);

        var nearest = shells.Where(shell => shell.Distances[0] < NearestDistance * (1 + 1e-9));
        NearestWeight = nearest.Sum(shell => shell.Weights[0]);

        var leastWeight = shells.Min(shell => shell.Weights[0]);
        cutExcess = 2 * Math.Log(totalWeight / (leastWeight * TailShare));
    }

    /// <summary>Which slope of the bound a sum also gives.</summary>
    internal enum Slope
    {
        /// <summary>No slope, which spares an exponential for each term.</summary>
        None,

        /// <summary>Against −ln γ, which is v of (21).</summary>
        AgainstSnr,

        /// <summary>Against −ln a, at a fixed b.</summary>
        AgainstSignal,
    }

    internal ReadOnlySpan<Shell> Shells => shells;

    /// <summary>The weight of the pairs that lie <see cref="NearestDistance"/> apart.</summary>
    internal double NearestWeight { get; }

    internal int TermCount => shells.Sum(shell => shell.Distances.Length);

    internal bool HasConstantEnergy => shells.Length == 1;

    internal double NearestDistance { get; }

    /// <summary>The bound of a constellation. Its terms are merged once, and kept while it lives.</summary>
    public static Either<PlanError, UnionBound> Of(Constellation constellation) =>
        constellation is null ? InvalidInput.Missing(nameof(constellation)) : For(constellation);

    /// <summary>The bound's value: never below the literal double sum but for rounding.</summary>
    public double At(Reception reception) => Sum(reception, enough: double.PositiveInfinity).Value;

    /// <summary>
    /// The nearest neighbours' terms alone, at the mean energy. For PSK this is (16), which lies below the bound
    /// (erratum 7).
    /// </summary>
    public double Approximation(Reception reception) =>
        NearestWeight * PairwiseError(reception, NearestDistance, energy: 1);

    internal static UnionBound For(Constellation constellation) =>
        Built.GetValue(constellation, points => new(() => new UnionBound(points))).Value;

    /// <summary>
    /// Whether the terms of (10) whose labels differ in the last bit alone already pass a threshold.
    /// This spares merging 16 million pairs for a rate far out of reach.
    /// </summary>
    internal static bool LastBitAloneExceeds(Constellation constellation, Reception reception, double threshold)
    {
        var points = constellation.Points;
        var allowed = threshold * points.Count * constellation.Bits;
        var sum = 0.0;
        for (var sent = 0; sent < points.Count && sum <= allowed; sent++)
        {
            var distance = Math.Sqrt(Shell.Norm(points[sent] - points[sent ^ 1]));
            sum += PairwiseError(reception, distance, Shell.Norm(points[sent]));
        }

        return sum > allowed;
    }

    /// <summary>γ_min by (17), for any constellation (docs/mathematics.md §5). It is negative if none exists.</summary>
    internal double ApproximateSnr(Radio radio, double staleness, double target)
    {
        var alpha = Special.InverseQ(Math.Min(target / NearestWeight, MostQ));
        var halfDistance2 = NearestDistance * NearestDistance / 2; // for PSK, 1 − cos(2π/M)
        var known = radio.Gain * (1 - staleness); // ‖hC‖²
        var unknown = radio.UnknownShare(staleness); // with ε = 0, 1 − C²
        return alpha * alpha / (known * halfDistance2 - unknown * alpha * alpha);
    }

    /// <summary>
    /// u of (20), which is (10), and a slope if one is wanted (docs/mathematics.md §6).
    /// Once the sum reaches <paramref name="enough"/> it stops, and gives that with no slope.
    /// </summary>
    internal (double Value, double Slope) Sum(Reception reception, double enough, Slope wanted = Slope.None)
    {
        // One term at the cut, with the weight of all terms, covers those beyond it.
        var cut = Math.Sqrt(LeastArgument2(reception) + cutExcess);
        var value = totalWeight * Special.Q(cut);
        var slope = 0.0;
        foreach (var (energy, distances, weights) in shells)
        {
            // (11) is Q(x), with x = |s − ŝ| √(a/(2b|s|² + 2)).
            var perDistance = Math.Sqrt(reception.Signal / (2 * reception.Smear * energy + 2));
            var shellSlope = 0.0;
            for (var i = 0; i < distances.Length && distances[i] * perDistance < cut; i++)
            {
                var x = distances[i] * perDistance;
                value += weights[i] * Special.Q(x);
                if (wanted != Slope.None)
                {
                    shellSlope += weights[i] * x * Special.NormalDensity(x) / 2;
                }
            }

            if (value >= enough)
            {
                return (enough, 0);
            }

            // More power also raises b, so only the thermal share of the noise gives way to it.
            slope += wanted == Slope.AgainstSnr ? shellSlope / reception.NoiseVariance(energy) : shellSlope;
        }

        return (value, slope);
    }

    /// <summary>(11) for one pair (docs/mathematics.md §2).</summary>
    private static double PairwiseError(Reception at, double distance, double energy) =>
        Special.Q(distance * Math.Sqrt(at.Signal / (2 * at.Smear * energy + 2)));

    /// <summary>The square of Q's least argument in any term.</summary>
    private double LeastArgument2(Reception reception)
    {
        var least = double.PositiveInfinity;
        foreach (var (energy, distances, _) in shells)
        {
            least = Math.Min(least, distances[0] * distances[0] / reception.NoiseVariance(energy));
        }

        return reception.Signal * least / 2;
    }
}
