namespace UavAm.Functional;

/// <summary>The noise on a symbol after MRC, once the estimate is divided out.</summary>
/// <param name="Thermal">1/(γ‖h‖²).</param>
/// <param name="Own">ε/‖h‖², which grows with the symbol's own energy.</param>
/// <param name="PerGain">1/‖h‖².</param>
/// <param name="Faded">L/(C²‖h‖²), which grows with the symbol's energy too.</param>
internal readonly record struct PhaseNoise(double Thermal, double Own, double PerGain = 0, double Faded = 0)
{
    // Under that of any valid link, and above 0.
    private const double LeastThermal = 1e-60;

    /// <summary>That of a fresh estimate.</summary>
    public static PhaseNoise Of(Radio radio) =>
        new(1 / (radio.Snr * radio.Gain), radio.EstimationError / radio.Gain, 1 / radio.Gain);

    /// <summary>The same at the odds L/C² of some fading.</summary>
    public PhaseNoise FadedBy(double odds) => this with { Faded = odds * PerGain };

    /// <summary>Along one direction, for symbols of the energies |s|².</summary>
    [MethodImpl(HotPath.Inline)]
    public Vector<double> Variance(Vector<double> energy) =>
        Vector.Create((Thermal + LeastThermal) / 2) + (Own + Faded) / 2 * energy;

    /// <summary>Noise helps a symbol that has turned past its border, and no help is counted from the fading.</summary>
    [MethodImpl(HotPath.Inline)]
    public Vector<double> VariancePastBorder(Vector<double> energy) => (this with { Faded = 0 }).Variance(energy);
}
