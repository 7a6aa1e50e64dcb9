namespace UavAm.Certify;

/// <summary>
/// The union bound (10, 11) under the channel model (3). Every term rises with the staleness and falls with the power.
/// </summary>
internal sealed class UnionBound(ScenarioSettings settings, Alphabet alphabet, Budget budget) : Criterion(settings)
{
    public override double Band => 1e-3;

    protected override double StalenessTolerance => 1e-9;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        var rate = alphabet.BitsOf(mode);
        var snr = DistortedSnrAt(powerDbm);
        var correlation2 = 1 - Interval.Exact(staleness);
        var signal = snr * Gain * correlation2; // a
        var smear = snr * (staleness + correlation2 * Settings.EstimationError); // b
        return UnionSum.Of(alphabet.PairsOf(rate), rate, Argument, Threshold, limit, budget);

        // (11) is Q(x), with x² = a|s − ŝ|²/(2b|s|² + 2).
        Func<Interval, Interval> Argument(Interval energy)
        {
            var noise = (smear * energy + 1).AtLeast(1); // (8)
            var perDistance2 = signal / (2 * noise);
            return distance2 => perDistance2 * distance2;
        }
    }
}
