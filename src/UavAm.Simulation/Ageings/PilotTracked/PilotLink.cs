namespace UavAm.Simulation;

/// <summary>
/// The antennas' combined gain at a burst, and at the end of its interval. Each antenna is Gaussian and combining is
/// linear, so the two gains are a Gaussian pair, whatever the number of antennas (docs/simulation.md). All is scaled to
/// about 1, for the sake of floats.
/// </summary>
/// <param name="Mean">The mean of the gain at the end.</param>
/// <param name="Deviation">Its deviation.</param>
/// <param name="BurstMean">The mean of the gain at the burst.</param>
/// <param name="Shared">What that gain has of each unit of the other's deviate.</param>
/// <param name="Own">The variance that it has of its own.</param>
/// <param name="Turn">The deviation of the phase between the two, from the motion and the oscillators.</param>
/// <param name="Thermal">The noise's variance.</param>
/// <param name="Distortion">e².</param>
/// <param name="Pilots">The symbols in a burst.</param>
internal sealed record PilotLink(
    double Mean,
    double Deviation,
    double BurstMean,
    double Shared,
    double Own,
    double Turn,
    double Thermal,
    double Distortion,
    int Pilots)
{
    public static PilotLink Of(ScenarioSettings settings, Autocorrelation acf, Radio radio, double ageS)
    {
        var sinceS = Math.Min(settings.IntervalUs / 1e6, ageS);
        var ofTurn = acf.WorstAt(sinceS).Variance + Math.Tau * settings.LinewidthHz * sinceS;

        // A correlation is the cosine of an angle. The three obey the triangle inequality in any real process, and a
        // table that breaks it is held to it at the burst.
        var atEnd = AngleAt(ageS);
        var between = AngleAt(sinceS);
        var atBurst = Math.Max(AngleAt(ageS - sinceS), atEnd - between);

        // An antenna is C times its estimate and that estimate's error, plus what has faded in since.
        var error = radio.EstimationError;
        var variance = Math.Pow(Math.Sin(atEnd), 2) + Math.Pow(Math.Cos(atEnd), 2) * error;
        var burstVariance = Math.Pow(Math.Sin(atBurst), 2) + Math.Pow(Math.Cos(atBurst), 2) * error;
        var faded = Gap(atBurst) + Gap(atEnd) - Gap(atBurst) * Gap(atEnd) - Gap(between); // C_between − C_burst C_end
        var covariance = faded + Math.Cos(atBurst) * Math.Cos(atEnd) * error;
        var shared = variance > 0 ? covariance / Math.Sqrt(variance) : 0;
        var total = radio.Gain * Math.Pow(Math.Cos(atBurst), 2) + variance + 1 / radio.Snr;
        return new(
            Mean: Math.Sqrt(radio.Gain / total) * Math.Cos(atEnd),
            Deviation: Math.Sqrt(variance / total),
            BurstMean: Math.Sqrt(radio.Gain / total) * Math.Cos(atBurst),
            Shared: shared / Math.Sqrt(total),
            Own: Math.Max(burstVariance - shared * shared, 0) / total,
            Turn: Math.Sqrt(ofTurn),
            Thermal: 1 / radio.Snr / total,
            Distortion: Functional.Distortion.Of(settings).Share,
            settings.PilotSymbols);

        double AngleAt(double lagS) => Math.Asin(Math.Sqrt(Scatter.Of(settings).Most * acf.WorstAt(lagS).Loss));
    }

    /// <summary>The variance of the noise and the distortion on a symbol that arrives through a gain.</summary>
    public double NoiseAt(Complex gain) => Thermal + Distortion * gain.Norm();

    /// <summary>
    /// The gain at the end, and the one that the receiver holds. Least squares over n pilots of unit energy gives the
    /// gain at the burst, plus the mean of their n noises.
    /// </summary>
    public (Complex Gain, Complex Held) Draw(ref RandomStream stream)
    {
        var deviate = stream.Gaussian();
        var atBurst = BurstMean + Shared * deviate + Math.Sqrt(Own) * stream.Gaussian();
        var estimated = atBurst + Math.Sqrt(NoiseAt(atBurst) / Pilots) * stream.Gaussian();
        return (Mean + Deviation * deviate, estimated * Complex.FromPolarCoordinates(1, Turn * stream.Normal()));
    }

    /// <summary>1 − cos, which keeps its digits at a small angle.</summary>
    private static double Gap(double angle) => 2 * Math.Pow(Math.Sin(angle / 2), 2);
}
