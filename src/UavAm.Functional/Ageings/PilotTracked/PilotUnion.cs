namespace UavAm.Functional;

/// <summary>
/// The union bound (10) with pilots. A pair with the margin m = |s − ŝ|/2 errs with the chance Q(x), where
/// x² = 2m²/(N + P(|s|² + m²) + 2(τ + W)|s|² + (√F |s| + √V m)²).
/// </summary>
internal sealed class PilotUnion : PilotSolver
{
    /// <summary>From this V on, every Q(x) is above 0.1, the loosest threshold. The weights sum to M/2.</summary>
    public const double HopelessFade = 1.25;

    // The planner aims this share of its accuracy below the threshold, which leaves the checker room.
    private const double Margin = 0.03;

    // What the far terms may add together when the bound is shown, as a share of the threshold.
    private const double ShownTail = 1e-30;

    // A search need not know by how much more the bound fails.
    private const double MostFailing = 1e3;

    // Up to here the whole bound is cheaper than the screen for it.
    private const int AlwaysMergedBits = 8;

    private readonly double threshold;
    private readonly Cut[] searchCuts;
    private readonly Lazy<(UnionBound Pairs, (double Noise, double Fade) Failing)> merged;

    public PilotUnion(Mode mode, double threshold, Dmrs dmrs)
        : base(mode, dmrs)
    {
        this.threshold = threshold;

        // In a search the far terms may take 0.3 of the accuracy, in equal parts for the cases.
        var ofEachCase = 0.3 * Fading.Accuracy / Fading.Chances.Length;
        searchCuts = Array.ConvertAll(Fading.Chances, chance => CutFor(ofEachCase / chance));
        merged = new(() => (UnionBound.For(mode.Points), FailingOf(UnionBound.For(mode.Points))));
    }

    public override (double Noise, double Fade) Failing => merged.Value.Failing;

    protected override double Target => threshold * (1 - Margin * Fading.Accuracy);

    protected override double Tolerance => Fading.Accuracy / 100;

    protected override double PowerTolerance => Math.Pow(Fading.Accuracy, 2);

    /// <summary>Merging the pairs is all that there is to prepare.</summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages)
    {
        _ = merged.Value;
        return this;
    }

    protected override double Chance(in Dmrs.Errors errors, int index, bool isShown) => isShown
        ? Sum(errors, CutFor(ShownTail), enough: 1)
        : Sum(errors, searchCuts[index], enough: Math.Min(MostFailing * threshold / Fading.Chances[index], 1));

    /// <summary>Without its terms in m, x is that of (11). That spares merging a rate far out of reach.</summary>
    protected override bool PlainlyFails(in Dmrs.Errors errors)
    {
        var perEnergy = errors.Pilot + 2 * (errors.Turn + errors.Walk) + errors.Recent;
        var asInPaper = new Reception(signal: 1 / errors.Noise, smear: perEnergy / errors.Noise);
        var screens = Mode.Bits > AlwaysMergedBits && !merged.IsValueCreated;
        return (screens && UnionBound.LastBitAloneExceeds(Mode.Points, asInPaper, threshold))
            || base.PlainlyFails(errors);
    }

    /// <summary>In a shell x rises with m. One term at the cut, with all the weight, covers those past it.</summary>
    private double Sum(in Dmrs.Errors errors, Cut cut, double enough)
    {
        var (noise, pilot, recent, fade, turn, walk) = errors;
        var fadeDeviation = Math.Sqrt(fade);
        var sum = cut.Rest;
        foreach (var (energy, distances, weights) in merged.Value.Pairs.Shells)
        {
            var ofSymbol = noise + (pilot + 2 * (turn + walk)) * energy;
            var recentDeviation = Math.Sqrt(recent * energy);
            for (var i = 0; i < distances.Length; i++)
            {
                var margin = distances[i] / 2;
                var fading = recentDeviation + fadeDeviation * margin;
                var spread = ofSymbol + pilot * margin * margin + fading * fading;
                if (2 * margin * margin >= cut.X2 * spread)
                {
                    break;
                }

                sum += weights[i] * GaussianTail.OfSquare(2 * margin * margin / spread);
            }

            if (sum >= enough)
            {
                return enough;
            }
        }

        return sum;
    }

    private Cut CutFor(double share)
    {
        var totalWeight = Mode.Points.Points.Count / 2.0;
        return new(Math.Pow(Special.InverseQ(share * threshold / totalWeight), 2), Rest: share * threshold);
    }

    /// <summary>
    /// x² ≤ 2/(N/m² + V), so the nearest pairs alone fail from some N and V on. Where they weigh too little for that,
    /// all pairs do, as m² is at most the greatest energy, and so at most M.
    /// </summary>
    private (double Noise, double Fade) FailingOf(UnionBound pairs)
    {
        var margin2 = pairs.NearestDistance * pairs.NearestDistance / 4;
        var alpha = Special.InverseQ(Math.Min(threshold / pairs.NearestWeight, 0.5));
        var fade = 2 / (alpha * alpha);
        return fade < HopelessFade && margin2 > 0
            ? (margin2 * fade, fade)
            : (Mode.Points.Points.Count * HopelessFade, HopelessFade);
    }

    /// <summary>The x² from which terms are not evaluated, and the most that they add up to.</summary>
    private readonly record struct Cut(double X2, double Rest);
}
