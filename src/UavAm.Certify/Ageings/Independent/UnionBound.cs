namespace UavAm.Certify;

/// <summary>
/// The union bound (10, 11) under the channel model (3). Every term rises with the loss and falls with the power.
/// </summary>
internal sealed class UnionBound(ScenarioSettings settings, Alphabet alphabet, Budget budget) : Criterion(settings)
{
    // This decides how narrow an answer is, never whether it is true.
    private const double TailShare = 1e-11;

    public override double Band => 1e-3;

    protected override double LossTolerance => 1e-9;

    /// <summary>Where the sum stops early, its high end is M/4, the most that it can be.</summary>
    public override Interval At(int mode, double powerDbm, double loss, double? limit = null)
    {
        var rate = alphabet.BitsOf(mode);
        var snr = SnrAt(powerDbm);
        var correlation2 = 1 - Interval.Exact(loss);
        var signal = snr * Gain * correlation2; // a
        var smear = snr * (loss + correlation2 * Settings.EstimationError); // b
        var size = 1 << rate;
        var most = size / 4.0;
        var shells = alphabet.PairsOf(rate);
        Interval sum = 0;
        foreach (var pairs in shells.Select(shell => shell.Value))
        {
            var noise = (smear * pairs.Energy + 1).AtLeast(1); // (8)
            var x2PerDistance2 = signal / (2 * noise);
            var bitsLeft = pairs.Bits;
            foreach (var (distance2, bits) in pairs.Groups)
            {
                if (sum.Low > limit || !budget.Allows(Budget.Term))
                {
                    return new(sum.Low, most);
                }

                var allowedWidth = TailShare * sum.Low / shells.Length;
                var x = (x2PerDistance2 * distance2).Sqrt();
                var pairwiseError = Gaussian.Q(x, allowedWidth * size * rate / bits); // (11)
                var term = pairwiseError / (size * rate);
                sum += bits * term; // (10)
                bitsLeft -= bits;

                // Each later pair is at least as far as this one's low end, so its term is no higher.
                var negligible = TailShare * Math.Max(sum.Low, Threshold) / shells.Length;
                if (!(bitsLeft * term.High > negligible))
                {
                    sum += bitsLeft * new Interval(0, term.High);
                    break;
                }
            }
        }

        return sum.Clip(0, most);
    }
}
