namespace UavAm.Simulation;

/// <summary>
/// The antennas' combined gain at a burst, and at the end of its interval. Combining is linear, so the antennas' rays
/// add up to one pair, whatever their number (docs/commands.md). All is scaled to about 1, for the sake of floats.
/// </summary>
/// <param name="Path">Where the drone is at the two times.</param>
/// <param name="Magnitude">The estimate's gain.</param>
/// <param name="Unit">The deviation of one antenna's gain.</param>
/// <param name="Error">The deviation of the estimate's error.</param>
/// <param name="Thermal">The noise's variance.</param>
/// <param name="Distortion">e².</param>
/// <param name="Pilots">The symbols in a burst.</param>
internal sealed record PilotLink(
    PilotPath Path, double Magnitude, double Unit, double Error, double Thermal, double Distortion, int Pilots)
{
    /// <summary>The variance that the gain at the burst has of its own.</summary>
    public double Own => Path.Own * Unit * Unit;

    public static PilotLink Of(ScenarioSettings settings, Autocorrelation acf, Radio radio, double ageS)
    {
        var path = PilotPath.Of(settings, acf, ageS);
        var faded = Math.Pow(path.Rays.Spread * Math.Min(path.AtEnd, 1), 2);
        var unit = 1 / Math.Sqrt(radio.Gain + radio.EstimationError + faded + 1 / radio.Snr);
        return new(
            path,
            Magnitude: Math.Sqrt(radio.Gain) * unit,
            unit,
            Error: Math.Sqrt(radio.EstimationError) * unit,
            Thermal: unit * unit / radio.Snr,
            Distortion: Functional.Distortion.Of(settings).Share,
            settings.PilotSymbols);
    }

    /// <summary>The variance of the noise and the distortion on a symbol that arrives through a gain.</summary>
    public double NoiseAt(Complex gain) => Thermal + Distortion * gain.Norm();

    /// <summary>
    /// Draws a move and then the rays, for the gain at the end and the one that the receiver holds. Least squares over
    /// n pilots of unit energy gives the gain at the burst, plus the mean of their n noises.
    /// </summary>
    public (Complex Gain, Complex Held) Draw(ref RandomStream stream)
    {
        var deviations = Path.IsDrawn ? stream.Normal() : 1;
        var before = Magnitude + Error * stream.Gaussian();
        var division = Unit * stream.Gaussian();
        var atEnd = Path.Rays.After(deviations * Path.AtEnd, before, division);
        var atBurst = Path.Rays.After(deviations * Path.AtBurst, before, Path.Shared * division);
        atBurst += Own > 0 ? Math.Sqrt(Own) * stream.Gaussian() : 0;
        var estimated = atBurst + Math.Sqrt(NoiseAt(atBurst) / Pilots) * stream.Gaussian();
        return (atEnd, estimated * Complex.FromPolarCoordinates(1, Path.Turn * stream.Normal()));
    }
}
