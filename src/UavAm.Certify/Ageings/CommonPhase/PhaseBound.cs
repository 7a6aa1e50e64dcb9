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
        var own = Settings.EstimationError / Gain;
        var faded = CommonPhase.FadingOdds(Settings, staleness) / Gain;
        var pairs = alphabet.TurnedPairsOf(rate);
        var sum = new TurnedSum(pairs, rate, PerMargin, cap, Negligible * Threshold, budget);
        return new(sum, CommonPhase.OverSigma(staleness), budget);

        // √(2γ‖h‖²/(γε|s|² + 1)). The fading adds to ε only while a symbol is on its own side of the border.
        (Interval Before, Interval Past) PerMargin(Interval energy)
        {
            var unfaded = thermal + own * energy;
            return ((2 / (unfaded + faded * energy)).Sqrt(), (2 / unfaded).Sqrt());
        }
    }
}
