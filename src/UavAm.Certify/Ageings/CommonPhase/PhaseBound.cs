namespace UavAm.Certify;

/// <summary>
/// The bound when all antennas turn by one phase θ ~ N(0, σ²). F never falls, so its mean rises with the staleness.
/// It need not fall with the power.
/// </summary>
internal sealed class PhaseBound(ScenarioSettings settings, Alphabet alphabet, Budget budget) : Criterion(settings)
{
    // These decide how narrow an answer is, never whether it is true. Each is a share of the bound or of its limit.
    private const double Narrowest = 0.012;
    private const double NarrowForShow = 0.1;
    private const double NarrowForCeiling = 0.05;
    private const double Negligible = 1e-3;

    // With no turn, the bound is the paper's for a fresh estimate, or 1 if that is less.
    private readonly UnionBound fresh = new(settings, alphabet, budget);

    private readonly Scatter? scatter = Scatter.Of(settings);

    public override double Band => 0.05;

    protected override double StalenessTolerance => 2e-3;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        if (staleness == 0)
        {
            return fresh.At(mode, powerDbm, staleness, limit).Clip(0, 1);
        }

        var side = limit ?? Threshold;
        return Mean(mode, powerDbm, staleness, cap: 1).Until(mean =>
        {
            var isShown = limit is not null || IsWithin(NarrowForShow, mean) || mean.High < NarrowForShow * side;
            return ((mean.High <= side || mean.Low > side) && isShown) || IsWithin(Narrowest, mean);
        });
    }

    /// <summary>
    /// With less power a term under ½ only rises, and one above ½ stays above it. So terms capped at ½ give a floor.
    /// </summary>
    public override bool FailsUpTo(int mode, double powerDbm, double staleness)
    {
        // At θ = 0 every term is under ½.
        if (staleness == 0)
        {
            return At(mode, powerDbm, staleness, Threshold).Low > Threshold;
        }

        var floor = Mean(mode, powerDbm, staleness, cap: 0.5)
            .Until(mean => mean.High <= Threshold || mean.Low > Threshold || IsWithin(NarrowForCeiling, mean));
        return floor.Low > Threshold;
    }

    private static bool IsWithin(double share, Interval mean) => mean.High - mean.Low <= share * mean.High;

    private PhaseMean Mean(int rate, double powerDbm, double staleness, double cap)
    {
        var thermal = 1 / (DistortedSnrAt(powerDbm) * Gain);
        var noise = new TurnedSum.Noise(thermal, Own: Settings.EstimationError / Gain, PerGain: 1 / Gain, scatter);
        var sum = new TurnedSum(alphabet.TurnedPairsOf(rate), rate, noise, cap, Negligible * Threshold, budget);
        return new(sum, CommonPhase.OverSigma(staleness), isLongerHalf: scatter is not null, budget);
    }
}
