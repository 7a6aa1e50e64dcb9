namespace UavAm.Functional;

/// <summary>
/// The drone's wobble, as the two parts of (25): C = exp(−D) I₀(W). As printed, both lose all their digits as the age
/// goes to 0. docs/mathematics.md §8 takes the cancelling terms out, with z = μ + jω_v and E(x) = eˣ − 1 − x.
/// </summary>
/// <param name="Mu">μ, how fast the vibration's envelope changes.</param>
/// <param name="Omega">ω_v, the vibration's angular frequency.</param>
/// <param name="TurnVariance">σ_v² (ω_c/c)², the variance of the envelope, in (radians a second)².</param>
internal sealed record Wobble(double Mu, double Omega, double TurnVariance)
{
    private readonly Complex z = new(Mu, Omega);

    // K/|z|², where K = σ_v² (ω_c/c)²/2.
    private readonly double scale = TurnVariance / 2 / (Mu * Mu + Omega * Omega);

    /// <summary>Until this age neither D + W nor D − W falls, so C cannot rise (docs/proof.md).</summary>
    public double HalfCycleS => Math.PI / Omega;

    public static Wobble Of(ScenarioSettings settings)
    {
        var mu = settings.WobbleDecayPerS;
        var omega = Constants.Pi2 * Math.Abs(settings.WobbleHz); // the frequency may be −0
        var driftM = settings.WobbleDriftMm / 1e3;
        var speedVariance = driftM * driftM * (omega * omega + mu * mu) / mu; // σ_v² (erratum 13)
        var waveNumber = Radio.WaveNumber(settings);
        return new(mu, omega, speedVariance * waveNumber * waveNumber);
    }

    /// <summary>The exponent of (25): D = K Re(E(−zt)/z²).</summary>
    public double D(double t)
    {
        var turnedBack = Complex.Conjugate(z) / z; // |z|²/z²
        return scale * (Special.ExpRemainder(-z * t) * turnedBack).Real;
    }

    /// <summary>The argument of (25)'s Bessel function: W = K (μ sin(ωt)/ω − cos ωt + exp(−μt))/|z|².</summary>
    public double W(double t)
    {
        var turn = Special.ExpRemainder(new Complex(0, Omega * t));
        var sineRest = Omega > 0 ? Mu * turn.Imaginary / Omega : 0; // μ sin(ωt)/ω − μt
        var cosineRest = turn.Real; // cos ωt − 1
        var decayRest = Special.ExpRemainder(-Mu * t).Real; // exp(−μt) − 1 + μt
        return scale * (decayRest - cosineRest + sineRest);
    }

    /// <summary>From an age on, the most that |D″|, |W|, |W′| and |W″| can be.</summary>
    public (double DBend, double W, double WSlope, double WBend) LimitsFrom(double ageS)
    {
        var size = z.Magnitude;
        var transient = Math.Exp(-Mu * ageS);
        return (
            DBend: scale * size * size * transient,
            W: scale * (size / Omega + transient),
            WSlope: scale * (size + Mu * transient),
            WBend: scale * (size * Omega + Mu * Mu * transient));
    }
}
