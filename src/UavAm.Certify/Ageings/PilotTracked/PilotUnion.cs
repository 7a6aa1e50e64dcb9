namespace UavAm.Certify;

/// <summary>
/// The union bound (10) with pilots: Q(x), where m = |s − ŝ|/2 and
/// x² = 2m²/(N + P(|s|² + m²) + 2(τ + W)|s|² + (√F |s| + √V m)²). Every term rises with the staleness and falls with
/// the power.
/// </summary>
internal sealed class PilotUnion(ScenarioSettings settings, Alphabet alphabet, Bursts bursts, Budget budget)
    : Criterion(settings)
{
    public override double Band => 1e-3;

    protected override double StalenessTolerance => 1e-7;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        var rate = alphabet.BitsOf(mode);
        if (bursts.At(DistortedSnrAt(powerDbm), staleness) is not var (noise, pilot, recent, fade, turn, walk))
        {
            // Each Q is all but ½, and the weights add up to M/2.
            return new(0.24 * (1 << rate), 0.25 * (1 << rate));
        }

        return UnionSum.Of(alphabet.PairsOf(rate), rate, Argument, Threshold, limit, budget);

        Func<Interval, Interval> Argument(Interval energy) => distance2 =>
        {
            var margin2 = distance2 / 4;
            var fading = (recent * energy).Sqrt() + (fade * margin2).Sqrt();
            var spread = noise + pilot * (energy + margin2) + 2 * (turn + walk) * energy + fading.Square();
            return 2 * margin2 / spread;
        };
    }
}
