using MathNet.Numerics;

namespace UavAm.Functional;

internal static class Carrier
{
    /// <summary>k = ω_c/c, the radians that the phase turns for each metre moved (erratum 1).</summary>
    public static double WaveNumber(ScenarioSettings settings) =>
        Constants.Pi2 * settings.CarrierGhz * 1e9 / Constants.SpeedOfLight;
}
