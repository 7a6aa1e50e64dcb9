using System.Numerics;

namespace UavAm.Functional;

/// <summary>
/// (25), as C = exp(−D) I₀(W). As printed, both D and W lose all their digits as the age goes to 0.
/// docs/mathematics.md §8 takes the cancelling terms out, with z = μ + jω_v and E(x) = eˣ − 1 − x.
/// </summary>
internal sealed record WobbleCurve(Wobble Wobble) : IAcfCurve
{
    private readonly double mu = Wobble.Mu;
    private readonly double omega = Wobble.Omega;
    private readonly Complex z = new(Wobble.Mu, Wobble.Omega);

    // K/|z|², where K = σ_v² (ω_c/c)²/2.
    private readonly double scale = Wobble.TurnVariance / 2 / (Wobble.Mu * Wobble.Mu + Wobble.Omega * Wobble.Omega);

    /// <summary>Until this age neither D + W nor D − W falls, so C cannot rise (docs/proof.md).</summary>
    public double HalfCycleS => Math.PI / omega;

    public double Loss(double ageS) => Special.OneMinusExp(2 * Fade(ageS));

    public IReadOnlyList<double>? Peaks(double untilS, double enoughLoss)
    {
        var enoughFade = -Math.Log(1 - enoughLoss) / 2;
        return PeakScan.Run(Fade, Curvature, Math.Min(HalfCycleS, untilS), untilS, enoughFade);
    }

    /// <summary>−ln C = D − ln I₀(W).</summary>
    internal double Fade(double t) => Math.Max(D(t) - Special.LogI0(Math.Abs(W(t))), 0);

    /// <summary>A bound, between two ages, on |(−ln C)″| = |D″ − r W″ − r′ W′²|, where r = I₁(W)/I₀(W).</summary>
    internal double Curvature(double fromS, double toS)
    {
        var size = z.Magnitude;
        var transient = Math.Exp(-mu * fromS);
        var (mostDBend, mostWBend) = Bends(fromS);
        var mostW = scale * (size / omega + transient);
        var mostWSlope = scale * (size + mu * transient);
        var leastW = Math.Max(Math.Abs(W(fromS)) - mostWSlope * (toS - fromS), 0);
        var mostR = Math.Min(1, mostW / 2);
        var mostRSlope = 1 / Math.Max(2, leastW * leastW);
        return mostDBend + mostR * mostWBend + mostRSlope * mostWSlope * mostWSlope;
    }

    /// <summary>A bound, from an age on, on |D″| + |W″|.</summary>
    internal double BendOfParts(double fromS)
    {
        var (mostDBend, mostWBend) = Bends(fromS);
        return mostDBend + mostWBend;
    }

    /// <summary>The exponent of (25): D = K Re(E(−zt)/z²).</summary>
    internal double D(double t)
    {
        var turnedBack = Complex.Conjugate(z) / z; // |z|²/z²
        return scale * (Special.ExpRemainder(-z * t) * turnedBack).Real;
    }

    /// <summary>The argument of (25)'s Bessel function: W = K (μ sin(ωt)/ω − cos ωt + exp(−μt))/|z|².</summary>
    internal double W(double t)
    {
        var turn = Special.ExpRemainder(new Complex(0, omega * t));
        var sineRest = omega > 0 ? mu * turn.Imaginary / omega : 0; // μ sin(ωt)/ω − μt
        var cosineRest = turn.Real; // cos ωt − 1
        var decayRest = Special.ExpRemainder(-mu * t).Real; // exp(−μt) − 1 + μt
        return scale * (decayRest - cosineRest + sineRest);
    }

    /// <summary>Bounds, from an age on, on |D″| and on |W″|.</summary>
    private (double D, double W) Bends(double fromS)
    {
        var size = z.Magnitude;
        var transient = Math.Exp(-mu * fromS);
        return (scale * size * size * transient, scale * (size * omega + mu * mu * transient));
    }
}
