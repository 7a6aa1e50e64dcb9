using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>
/// The two parts of (25), C = exp(−D) I₀(W), where D″ = K e^(−μt) cos ωt and W″ + ω²W = K e^(−μt), both from rest.
/// Each model of ageing joins them in its own way.
/// docs/mathematics.md §8 derives each form, and docs/proof.md the ceiling.
/// </summary>
internal abstract class Wobble : ICurve
{
    // While |z| t ≤ 1, the n-th coefficient of either series has a magnitude of at most n + 1. So the terms after the
    // first twenty add up to less than 1e-19.
    private const int SeriesTerms = 20;

    private static readonly Interval SeriesRest = Interval.PlusMinus(1e-19);

    private readonly Interval mu;
    private readonly Interval omega;

    // |z|² = ω² + μ².
    private readonly Interval z2;

    // K = σ_v² (ω_c/c)²/2.
    private readonly Interval k;

    protected Wobble(ScenarioSettings settings)
    {
        mu = settings.WobbleDecayPerS;
        omega = 2 * Pi * settings.WobbleHz;
        z2 = omega.Square() + mu.Square();

        var driftM = Interval.Exact(settings.WobbleDriftMm) / 1e3;
        var speedVariance = driftM.Square() * z2 / mu; // σ_v²
        k = speedVariance * Link.WaveNumber(settings).Square() / 2;
    }

    public Sample At(double ageS)
    {
        // As printed, both D and W cancel at small ages.
        var isSmall = z2.High * ageS * ageS < 0.99;
        var (d, w) = isSmall ? (DBySeries(ageS), WBySeries(ageS)) : AsPrinted(ageS);
        var fade = Fade(d, w).AtLeast(0);
        return new(ageS, StalenessOf(2 * fade), fade.High);
    }

    public double Ceiling(Sample start, Sample end)
    {
        // C does not rise in the first half cycle.
        if ((omega * end.AgeS).High <= Pi.Low)
        {
            return end.Staleness.High;
        }

        // −ln C lies under its chord plus a parabola of this height.
        var widthS = Interval.Exact(end.AgeS) - start.AgeS;
        var bulge = (Curvature(start.AgeS) * widthS.Square() / 8).High;

        // A chord that rises or falls by four times that puts the top at an end.
        var rise = Interval.Exact(end.Fade) - start.Fade;
        var atEnds = Interval.Exact(Math.Max(start.Fade, end.Fade));
        var top = rise.Abs().Low >= 4 * bulge ? atEnds : atEnds + bulge;
        return StalenessOf(2 * top).High;
    }

    /// <summary>From an age on, the bend of −ln C is at most this.</summary>
    public abstract Interval Curvature(double fromS);

    /// <summary>−ln C, which is σ²/2.</summary>
    protected abstract Interval Fade(Interval d, Interval w);

    protected abstract Interval StalenessOf(Interval variance);

    /// <summary>From an age on, the most that |D″|, |W|, |W′| and |W″| can be.</summary>
    protected (Interval DBend, Interval W, Interval WSlope, Interval WBend) LimitsFrom(double fromS)
    {
        var scale = k / z2;
        var magnitude = z2.Sqrt();
        var transient = Exp(-mu * fromS);
        return (
            DBend: k * transient,
            W: scale * (magnitude / omega + transient),
            WSlope: scale * (magnitude + mu * transient),
            WBend: scale * (magnitude * omega + mu.Square() * transient));
    }

    private (Interval D, Interval W) AsPrinted(double t)
    {
        var decay = Exp(-mu * t);
        var sin = Sin(omega * t);
        var cos = Cos(omega * t);
        var sinOverOmega = t * Sinc(omega * t); // ω may be 0
        var dBracket = mu * t * z2 - 2 * mu * omega * sin * decay + (mu.Square() - omega.Square()) * (cos * decay - 1);
        var wBracket = mu * sinOverOmega - cos + decay;
        return (k * dBracket / z2.Square(), k * wBracket / z2);
    }

    /// <summary>D = K t² Σ Re(xⁿ)/(n + 2)!, with x = −μt + jωt.</summary>
    private Interval DBySeries(double t)
    {
        var xRe = -mu * t;
        var xIm = omega * t;
        var sum = SeriesRest;
        Interval powerRe = 1;
        Interval powerIm = 0;
        Interval factorial = 2;
        for (var n = 0; n < SeriesTerms; n++)
        {
            sum += powerRe / factorial;

            var nextRe = powerRe * xRe - powerIm * xIm;
            powerIm = powerRe * xIm + powerIm * xRe;
            powerRe = nextRe;
            factorial *= n + 3;
        }

        return k * t * t * sum;
    }

    /// <summary>W = K t² Σ cₙ/(n + 2)!, with cₙ = (−μt)ⁿ − (ωt)² cₙ₋₂.</summary>
    private Interval WBySeries(double t)
    {
        var x = -mu * t;
        var turn2 = (omega * t).Square();
        var sum = SeriesRest;
        Interval power = 1;
        Interval oneBefore = 0;
        Interval twoBefore = 0;
        Interval factorial = 2;
        for (var n = 0; n < SeriesTerms; n++)
        {
            var coefficient = power - turn2 * twoBefore;
            sum += coefficient / factorial;

            twoBefore = oneBefore;
            oneBefore = coefficient;
            power *= x;
            factorial *= n + 3;
        }

        return k * t * t * sum;
    }
}
