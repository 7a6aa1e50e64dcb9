using System.Numerics;
using MathNet.Numerics;

namespace UavAm.Functional;

/// <summary>
/// (25), as C = exp(−D) I₀(W). Both of its brackets cancel as the age goes to 0, so they are written with
/// E(x) = eˣ − 1 − x and z = μ + jω_v, which takes the cancelling terms out.
/// </summary>
internal sealed class WobbleCurve : IAcfCurve
{
    private readonly double mu;
    private readonly double omega;
    private readonly Complex z;

    // σ_v² (ω_c/c)² / 2|z|², with σ_v² = drift² |z|²/μ and ω_c = 2πf (errata 1 and 13).
    private readonly double scale;

    public WobbleCurve(ScenarioSettings s)
    {
        (mu, omega) = (s.WobbleDecayPerS, Constants.Pi2 * Math.Abs(s.WobbleHz));
        z = new Complex(mu, omega);
        var driftRadians = s.WobbleDriftMm / 1e3 * Constants.Pi2 * s.CarrierGhz * 1e9 / Constants.SpeedOfLight;
        scale = driftRadians * driftRadians / (2 * mu);
    }

    public bool IsSmoothBetweenPeaks => true;

    public double Loss(double ageS) => Special.OneMinusExp(2 * Fade(ageS));

    // D′ ≥ |W′| for the first half cycle, so C cannot rise before then (docs/proof.md).
    public IReadOnlyList<double>? Peaks(double untilS, double enoughLoss) =>
        PeakScan.Run(Fade, Curvature, Math.Min(Math.PI / omega, untilS), untilS, enough: -Math.Log(1 - enoughLoss) / 2);

    /// <summary>−ln C.</summary>
    internal double Fade(double t) => Math.Max(Decay(t) - Special.LogI0(Math.Abs(Swing(t))), 0);

    /// <summary>A bound on |(−ln C)″| = |D″ − r W″ − r′ W′²|, where r = I₁/I₀ ≤ min(1, W/2) and r′ ≤ min(1/2, 1/W²).</summary>
    internal double Curvature(double from, double to)
    {
        var (size, transient) = (z.Magnitude, Math.Exp(-mu * from));
        var slope = scale * (size + mu * transient);
        var bend = scale * (size * omega + mu * mu * transient);
        var most = scale * (size / omega + transient);
        var least = Math.Max(Math.Abs(Swing(from)) - slope * (to - from), 0);
        return scale * size * size * transient + Math.Min(1, most / 2) * bend + slope * slope / Math.Max(2, least * least);
    }

    /// <summary>D, the exponent of (25).</summary>
    private double Decay(double t) => scale * (Special.ExpRemainder(-z * t) * Complex.Conjugate(z) / z).Real;

    /// <summary>W, the argument of (25)'s Bessel function.</summary>
    private double Swing(double t)
    {
        var turn = Special.ExpRemainder(new Complex(0, omega * t));
        return scale * (Special.ExpRemainder(-mu * t).Real - turn.Real + (omega > 0 ? mu * turn.Imaginary / omega : 0));
    }
}
