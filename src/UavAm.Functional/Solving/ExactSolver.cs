namespace UavAm.Functional;

/// <summary>The reference solvers: a mode's bound inverted in the loss and in γ, always on the safe side.</summary>
internal sealed class ExactSolver(IFallingBound bound) : IModeSolver
{
    // How far below 0 a search may leave the excess.
    public const double Tolerance = 1e-12;

    // The same for a threshold, where each digit costs three halvings. It is at most 3.6e-7 of the bound.
    private const double ThresholdTolerance = 1e-8;

    // The secant method gives the bisection a bracket of about this share of the loss.
    private const double BracketShare = 4e-6;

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

    public bool HoldsFresh(Radio radio) => ExcessOf(radio) is not null;

    /// <summary>By the paper's bisection, from a narrow bracket.</summary>
    public double? ThresholdLoss(Radio radio)
    {
        if (ExcessOf(radio) is not { } excess)
        {
            return null;
        }

        var (safe, over) = Bracket.Narrow(excess, safe: 0, over: 1, BracketShare);
        return Bracket.Bisect(excess, safe, over, IsInFineRange(radio) ? FineTolerance : ThresholdTolerance);
    }

    /// <summary>By the secant method.</summary>
    public double? TolerableLoss(Radio radio, double mostLoss) =>
        ExcessOf(radio) is { } excess ? Bracket.Secant(excess, safe: 0, over: mostLoss, ToleranceAt(radio)) : null;

    /// <summary>
    /// γ_min by Lemma 1, kept inside a bracket (docs/mathematics.md §6); the radio's own γ if nothing less holds.
    /// A step that moves γ by less than the share <paramref name="lastStep"/> is taken untested. It is off by about the
    /// square of that, on either side.
    /// </summary>
    public double LeastSnr(Radio radio, double loss, double guess, double lastStep = 0)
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

            var next = NewtonStep(snr, u, v, bound.Target * (1 - band / 2));
            if (Math.Abs(next - snr) < lastStep * snr)
            {
                return Math.Min(next, holding);
            }

            snr = next;
        }

        return holding;
    }

    private double ToleranceAt(Radio radio) => IsInFineRange(radio) ? FineTolerance : Tolerance;

    private bool IsInFineRange(Radio radio)
    {
        var stronger = radio.Scaled(FineRange);
        return bound.Useful(stronger, loss: 0) != stronger;
    }

    /// <summary>The excess against the loss; none if a fresh estimate fails.</summary>
    private ExcessByLoss? ExcessOf(Radio radio)
    {
        if (bound.PlainlyFails(radio))
        {
            return null;
        }

        var fresh = bound.At(radio, loss: 0, enough: 2 * bound.Target);
        return fresh <= bound.Target ? new(bound, radio, fresh) : null;
    }

    private readonly record struct ExcessByLoss(IFallingBound Bound, Radio Radio, double Fresh) : IExcess
    {
        public double At(double x) => Excess(x == 0 ? Fresh : Bound.At(Radio, loss: x, enough: 1), Bound.Target);
    }
}
