namespace UavAm.Functional;

/// <summary>The noise on a symbol once the antennas are combined and the estimate is divided out.</summary>
/// <param name="Thermal">1/(γ‖h‖²).</param>
/// <param name="Own">ε/‖h‖², which grows with the symbol's own energy.</param>
internal readonly record struct PhaseNoise(double Thermal, double Own)
{
    // Under that of any valid link, and above 0.
    private const double LeastThermal = 1e-60;

    public double Total => Thermal + Own;

    public static PhaseNoise Of(Radio radio) =>
        new(1 / (radio.Snr * radio.Gain), radio.EstimationError / radio.Gain);

    /// <summary>Along one direction, for a symbol of energy |s|².</summary>
    public double Variance(double energy) => (Thermal + Own * energy + LeastThermal) / 2;
}
