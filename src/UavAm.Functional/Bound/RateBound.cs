namespace UavAm.Functional;

/// <summary>One rate's bound against the threshold, and its inverses in correlation and in SNR. Every answer is on the safe side.</summary>
internal sealed class RateBound(Constellation constellation, double threshold)
{
    // The planner aims this far below the threshold, which leaves the checker room for its rounding.
    private const double Margin = 3e-8;
    private const double Tolerance = 1e-12;
    private const double FineTolerance = 1e-14;
    private const int MostNewtonSteps = 40;

    // Power is of no use once all the rest would lower the bound by less than this share.
    private const double LeastWorth = 1e-8;

    private readonly double target = threshold * (1 - Margin);

    public int Rate { get; } = constellation.Bits;

    public UnionBound Bound { get; } = UnionBound.For(constellation);

    /// <summary>
    /// The a past which thermal noise no longer counts. Noise lowers a term's z² by at most 4z⁴/(a d²), and the
    /// terms that matter have z² under ln(1/β).
    /// </summary>
    public double UsefulSignal { get; } =
        4 * Math.Pow(Math.Log(threshold) / UnionBound.For(constellation).NearestDistance, 2) / LeastWorth;

    /// <summary>
    /// The radio with no more power than is of use at a loss. Levels above that would end at ages that the solvers
    /// cannot tell apart, and their enormous watts would turn that rounding into the mean power.
    /// </summary>
    public Radio Useful(Radio radio, double loss) =>
        radio with { Snr = Math.Min(radio.Snr, UsefulSignal / (radio.Gain * (1 - loss))) };

    /// <summary>1 − C_n² of (5), at all the power that is of use; none if a fresh estimate fails.</summary>
    public double? ThresholdLoss(Radio radio)
    {
        var fresh = Useful(radio, 0);
        if (!Holds(fresh.At(0)))
        {
            return null;
        }

        var loss = BisectLoss(fresh);
        return fresh == radio ? loss : BisectLoss(Useful(radio, loss));
    }

    /// <summary>To first order, the share by which a must rise, at a fixed b, for the rate to hold just.</summary>
    public double SignalShortfall(Reception reception)
    {
        var (value, slope) = Bound.Sum(reception, 1, Slope.AgainstSignal);
        return (value - target) / slope;
    }

    public bool Holds(Reception reception) => Excess(reception, 2 * target) <= 0;

    /// <summary>1 − C_n² of (5), by the paper's bisection. The rate must hold for a fresh estimate.</summary>
    public double BisectLoss(Radio radio) => Bracket.Bisect(new ByLoss(this, radio, 2 * target), 0, 1, ToleranceAt(radio));

    /// <summary>The greatest loss at which the rate holds, up to one that is known to be enough; none if a fresh estimate fails.</summary>
    public double? TolerableLoss(Radio radio, double mostLoss) =>
        Holds(radio.At(0)) ? Bracket.Secant(new ByLoss(this, radio, 1), 0, mostLoss, ToleranceAt(radio)) : null;

    /// <summary>γ_min by Lemma 1, kept inside a bracket (erratum 6); the radio's own SNR if nothing less holds.</summary>
    public double LeastSnr(Radio radio, double loss, double guess)
    {
        // The same band under the target as the other solvers have.
        var band = ToleranceAt(radio) * Math.Log(2 / target);
        var (failing, holding, snr) = (0.0, radio.Snr, guess);
        for (var step = 0; Bracket.Middle(failing, holding) > failing; step++)
        {
            snr = snr > failing && snr < holding && step < MostNewtonSteps ? snr : Bracket.Middle(failing, holding);
            var (u, v) = Bound.Sum((radio with { Snr = snr }).At(loss), 1, Slope.AgainstSnr);
            (failing, holding) = u <= target ? (failing, snr) : (snr, holding);
            if (u <= target && u >= target * (1 - band))
            {
                break;
            }

            snr = NewtonStep(snr, u, v, target * (1 - band / 2));
        }

        return holding;
    }

    /// <summary>(19).</summary>
    public static double NewtonStep(double snr, double u, double v, double threshold) => snr * Math.Pow(u / threshold, u / v);

    /// <summary>The least a at which the rate holds for a given b.</summary>
    public double LeastSignal(double smear)
    {
        // The bound is M/4 at a = 0, so halving soon finds a signal that fails.
        var failing = Bound.InverseApproximation(target) * (1 + smear);
        while (Holds(new(failing, smear)))
        {
            failing /= 2;
        }

        return 1 / Bracket.Secant(new ByWeakness(this, smear), 0, 1 / failing, Tolerance);
    }

    /// <summary>γ_min by (17). It is negative where the approximation has no solution.</summary>
    public double ApproximateSnr(Radio radio, double loss)
    {
        var (needed, perSnr) = (Bound.InverseApproximation(target), (radio with { Snr = 1 }).At(loss));
        return needed / (perSnr.Signal - needed * perSnr.Smear);
    }

    /// <summary>Within 40 dB of the useful power, the levels end so close together that it takes every digit.</summary>
    private double ToleranceAt(Radio radio) => radio.Snr * radio.Gain > 1e-4 * UsefulSignal ? FineTolerance : Tolerance;

    // 1/ln(bound) is nearly proportional to the noise, which suits the secant method, and is finite where the bound underflows.
    private double Excess(Reception reception, double ceiling) =>
        Math.Log(target / 2) / Math.Log(Bound.Sum(reception, ceiling, Slope.None).Value / 2) - 1;

    private readonly struct ByLoss(RateBound rate, Radio radio, double ceiling) : IExcess
    {
        public double At(double x) => rate.Excess(radio.At(x), ceiling);
    }

    private readonly struct ByWeakness(RateBound rate, double smear) : IExcess
    {
        public double At(double x) => rate.Excess(new(1 / x, smear), 1);
    }
}
