namespace UavAm.Functional;

/// <summary>The reference solvers: a mode's bound inverted in the loss and in γ, always on the safe side.</summary>
internal sealed class ExactSolver(IFallingBound bound) : IModeSolver
{
    // How far below 0 a search may leave the excess.
    public const double Tolerance = 1e-12;

    // Within 40 dB of the useful power, the levels end so close together that it takes every digit.
    private const double FineTolerance = 1e-14;
    private const double FineRange = 1e4;

    private const int MostNewtonSteps = 40;

    public IModeBound Bound => bound;

    /// <summary>
    /// Above 0 exactly where a bound is above its target. 1/ln(bound) is nearly proportional to the noise, which suits
    /// the secant method, and is finite where the bound underflows. Capping and halving keep the logarithm from 0.
    /// </summary>
    public static double Excess(double value, double target)
    {
        var capped = Math.Min(value, 1);
        return Math.Log(target / 2) / Math.Log(capped / 2) - 1;
    }

    /// <summary>(19).</summary>
    public static double NewtonStep(double snr, double u, double v, double threshold) =>
        snr * Math.Pow(u / threshold, u / v);

    public bool HoldsFresh(Radio radio) =>
        !bound.PlainlyFails(radio) && bound.At(radio, loss: 0, enough: 2 * bound.Target) <= bound.Target;

    /// <summary>By the paper's bisection, which needs only to know on which side of the target the bound is.</summary>
    public double? ThresholdLoss(Radio radio)
    {
        if (!HoldsFresh(radio))
        {
            return null;
        }

        var excess = new ExcessByLoss(bound, radio, Enough: 2 * bound.Target);
        return Bracket.Bisect(excess, safe: 0, over: 1, ToleranceAt(radio));
    }

    /// <summary>By the secant method, which needs the bound's value on both sides.</summary>
    public double? TolerableLoss(Radio radio, double mostLoss)
    {
        if (!HoldsFresh(radio))
        {
            return null;
        }

        var excess = new ExcessByLoss(bound, radio, Enough: 1);
        return Bracket.Secant(excess, safe: 0, over: mostLoss, ToleranceAt(radio));
    }

    /// <summary>
    /// γ_min by Lemma 1, kept inside a bracket (docs/mathematics.md §6); the radio's own γ if nothing less holds.
    /// </summary>
    public double LeastSnr(Radio radio, double loss, double guess)
    {
        // The tolerance of the excess, as a share of the bound.
        var band = ToleranceAt(radio) * Math.Log(2 / bound.Target);
        var failing = 0.0;
        var holding = radio.Snr;
        var snr = guess;
        for (var step = 0; Bracket.Middle(failing, holding) > failing; step++)
        {
            var isInside = snr > failing && snr < holding;
            if (!isInside || step >= MostNewtonSteps)
            {
                snr = Bracket.Middle(failing, holding);
            }

            var (u, v) = bound.WithSlope(radio with { Snr = snr }, loss);
            if (u > bound.Target)
            {
                failing = snr;
            }
            else if (u < bound.Target * (1 - band))
            {
                holding = snr;
            }
            else
            {
                return snr;
            }

            snr = NewtonStep(snr, u, v, bound.Target * (1 - band / 2));
        }

        return holding;
    }

    private double ToleranceAt(Radio radio)
    {
        var stronger = radio.Scaled(FineRange);
        return bound.Useful(stronger, loss: 0) == stronger ? Tolerance : FineTolerance;
    }

    private readonly record struct ExcessByLoss(IFallingBound Bound, Radio Radio, double Enough) : IExcess
    {
        public double At(double x) => Excess(Bound.At(Radio, loss: x, Enough), Bound.Target);
    }
}
