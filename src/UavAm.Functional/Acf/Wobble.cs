using MathNet.Numerics;

namespace UavAm.Functional;

/// <summary>The drone's wobble, as the carrier sees it. The autocorrelation (25) and the simulator share it.</summary>
/// <param name="Mu">μ, how fast the vibration's envelope changes.</param>
/// <param name="Omega">ω_v, the vibration's angular frequency.</param>
/// <param name="TurnVariance">σ_v² (ω_c/c)², the variance of the envelope, in (radians a second)².</param>
internal readonly record struct Wobble(double Mu, double Omega, double TurnVariance)
{
    public static Wobble Of(ScenarioSettings settings)
    {
        var mu = settings.WobbleDecayPerS;
        var omega = Constants.Pi2 * Math.Abs(settings.WobbleHz); // the frequency may be −0
        var driftM = settings.WobbleDriftMm / 1e3;
        var speedVariance = driftM * driftM * (omega * omega + mu * mu) / mu; // σ_v² (erratum 13)
        var waveNumber = Carrier.WaveNumber(settings);
        return new(mu, omega, speedVariance * waveNumber * waveNumber);
    }
}
