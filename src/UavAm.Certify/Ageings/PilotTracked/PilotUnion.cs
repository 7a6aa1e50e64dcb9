namespace UavAm.Certify;

/// <summary>
/// The union bound (10) with pilots: Q(x), where m = |s − ŝ|/2 and
/// x² = 2m²/(N + P(|s|² + m²) + 2(τ + W)|s|² + (√F |s| + √V m)²). Every term rises with the staleness and falls with
/// the power. The sum counts as at most 1 in each case of the fading.
/// </summary>
internal sealed class PilotUnion(ScenarioSettings settings, Alphabet alphabet, Dmrs dmrs, Budget budget)
    : Criterion(settings)
{
    // These decide how narrow an answer is, never whether it is true. A long move brings far more terms into play.
    private const double WidthAlone = 1e-11;
    private const double WidthWithMoves = 2e-6;

    public override double Band => 1e-3;

    protected override double StalenessTolerance => 1e-7;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        if (dmrs.At(DistortedSnrAt(powerDbm), staleness) is not { } cases)
        {
            // Each Q is all but ½, and the weights add up to M/2.
            var size = 1 << alphabet.BitsOf(mode);
            return new Interval(0.24 * size, 0.25 * size).Clip(0, 1);
        }

        var width = cases.Length > 1 ? WidthWithMoves : WidthAlone;
        return dmrs.Beyond + Interval.Sum(cases, each =>
        {
            var enough = limit is { } given ? Math.Min((given / each.Chance).High, 1) : 1;
            var sum = SumAt(alphabet.BitsOf(mode), each.Errors, Threshold / each.Chance.High, enough, width);
            return each.Chance * sum.Clip(0, 1);
        });
    }

    private Interval SumAt(int rate, Dmrs.Errors errors, double threshold, double enough, double width)
    {
        var (noise, pilot, recent, fade, turn, walk) = errors;
        return UnionSum.Of(alphabet.PairsOf(rate), rate, Argument, threshold, enough, budget, width);

        Func<Interval, Interval> Argument(Interval energy) => distance2 =>
        {
            var margin2 = distance2 / 4;
            var fading = (recent * energy).Sqrt() + (fade * margin2).Sqrt();
            var spread = noise + pilot * (energy + margin2) + 2 * (turn + walk) * energy + fading.Square();
            return 2 * margin2 / spread;
        };
    }
}
