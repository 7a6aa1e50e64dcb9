namespace UavAm.Functional;

/// <summary>A link at one power.</summary>
/// <param name="Snr">γ, as a ratio.</param>
/// <param name="Gain">‖h‖².</param>
/// <param name="EstimationError">ε.</param>
/// <param name="Margin">OLLA's factor on the SINR that every MCS needs.</param>
internal readonly record struct Radio(double Snr, double Gain, double EstimationError, double Margin = 1)
{
    /// <summary>k = ω_c/c, the radians that the phase turns for each metre moved (erratum 1).</summary>
    public static double WaveNumber(ScenarioSettings settings) =>
        Constants.Pi2 * settings.CarrierGhz * 1e9 / Constants.SpeedOfLight;

    public Radio Scaled(double powerRatio) => this with { Snr = Snr * powerRatio };

    /// <summary>1 − C²(1 − ε), the variance of what the receiver does not know of an antenna's gain.</summary>
    public double UnknownShare(double staleness) => staleness + (1 - staleness) * EstimationError;

    /// <summary>a and b, from the staleness 1 − C² (docs/mathematics.md §1).</summary>
    public Reception At(double staleness) =>
        new(signal: Snr * Gain * (1 - staleness), smear: Snr * UnknownShare(staleness));
}
