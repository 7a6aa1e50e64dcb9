namespace UavAm.Simulation;

/// <summary>
/// What the combined antennas receive through one frame. The oscillators' phase walks at random, so the ages that are
/// asked for must not fall.
/// </summary>
internal sealed class Beam
{
    private readonly Rays.Combined rays;
    private readonly Route route;
    private readonly double estimatedAtS;
    private readonly Complex error;
    private RandomStream stream;
    private double phase;
    private double phaseAgeS;

    public Beam(ScenarioSettings link, Rays.Combined rays, Route route, double estimatedAtS, RandomStream stream)
    {
        Link = link;
        this.rays = rays;
        this.route = route;
        this.estimatedAtS = estimatedAtS;
        this.stream = stream;

        // The weights have unit length, so they leave the antennas' errors as one of the same variance.
        error = Math.Sqrt(link.EstimationError) * Gaussian();
    }

    /// <summary>A model of ageing whose receiver can be flown through rays.</summary>
    public interface IReceiver
    {
        /// <summary>The SINR of the block that ends at an age, and is sent at γ.</summary>
        double Sinr(Beam beam, double ageS, double snr);
    }

    public ScenarioSettings Link { get; }

    /// <summary>The gain that the frame's estimate predicts.</summary>
    public double Estimated => rays.Estimated;

    public Complex GainAt(double ageS)
    {
        var walkedS = Math.Max(ageS - phaseAgeS, 0);
        phase += Math.Sqrt(Math.Tau * Link.LinewidthHz * walkedS) * stream.Normal();
        phaseAgeS = ageS;
        return (rays.At(route.PlaceAt(estimatedAtS + ageS)) + error) * Complex.FromPolarCoordinates(1, phase);
    }

    /// <summary>The variance of the noise and the distortion on a symbol that arrives through a gain.</summary>
    public double NoiseAt(Complex gain, double snr)
    {
        var evm = Link.EvmPercent / 100;
        return 1 / snr + evm * evm * gain.Norm();
    }

    public Complex Gaussian() => stream.Gaussian();

    public bool Happens(double chance) => stream.Uniform() < chance;
}
