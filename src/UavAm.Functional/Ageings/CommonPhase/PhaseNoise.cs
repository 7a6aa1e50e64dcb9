namespace UavAm.Functional;

/// <summary>The noise on a symbol once the antennas are combined and the estimate is divided out.</summary>
/// <param name="Thermal">1/(γ‖h‖²).</param>
/// <param name="Own">ε/‖h‖², which grows with the symbol's own energy.</param>
/// <param name="Faded">L/(C²‖h‖²), which does too.</param>
internal readonly record struct PhaseNoise(double Thermal, double Own, double Faded = 0)
{
    // Under that of any valid link, and above 0.
    private const double LeastThermal = 1e-60;

    public double Total => Thermal + Own + Faded;

    /// <summary>At the odds L/C² of the fading.</summary>
    public static PhaseNoise Of(Radio radio, double odds = 0) =>
        new(1 / (radio.Snr * radio.Gain), radio.EstimationError / radio.Gain, odds / radio.Gain);

    /// <summary>Along one direction, for a symbol of energy |s|².</summary>
    public double Variance(double energy) => (Thermal + (Own + Faded) * energy + LeastThermal) / 2;

    /// <summary>Noise helps a symbol that has turned past its border, and no help is counted from the fading.</summary>
    public double VariancePastBorder(double energy) => (this with { Faded = 0 }).Variance(energy);
}
