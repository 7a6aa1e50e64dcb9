namespace UavAm.Simulation;

/// <summary>
/// The rays after maximum-ratio combining by the last estimate, which leaves one antenna. The true channel is the rays'
/// sum at all times, and an estimate is that plus its error. Times count from the start of the route.
/// </summary>
internal sealed class MrcChannel(ScenarioSettings link, Rays rays, Route route, RandomStream stream)
{
    private readonly Rays.Row turns = new();

    // The rays through the weights ĥ*, which are not yet divided by ‖ĥ‖.
    private readonly Rays.Row combined = new();
    private double phase;
    private double phaseAtS;

    /// <summary>A model of ageing whose receiver can be flown through rays.</summary>
    public interface IReceiver
    {
        /// <summary>The SINR of the block that ends at a time, and is sent at γ.</summary>
        double Sinr(MrcChannel channel, double timeS, double snr);
    }

    public ScenarioSettings Link => link;

    /// <summary>‖ĥ‖, the gain that the estimate predicts.</summary>
    public double Estimated { get; private set; }

    public void Estimate(double timeS)
    {
        rays.TurnsAt(route.PlaceAt(timeS), turns);
        var gain = 0.0;
        for (var antenna = 0; antenna < rays.Gains.Length; antenna++)
        {
            var error = link.EstimationError > 0 ? Math.Sqrt(link.EstimationError) * Gaussian() : 0;
            var estimate = rays.Gains[antenna].Dot(turns) + error;
            combined.Mix(own: antenna == 0 ? 0 : 1, Complex.Conjugate(estimate), rays.Gains[antenna]);
            gain += estimate.Norm();
        }

        Estimated = Math.Sqrt(gain);
        phase = 0;
        phaseAtS = timeS;
    }

    /// <summary>The oscillators' phase walks at random from one call to the next.</summary>
    public Complex GainAt(double timeS)
    {
        var walk = Math.Tau * link.LinewidthHz * Math.Abs(timeS - phaseAtS);
        phase += walk > 0 ? Math.Sqrt(walk) * Normal() : 0;
        phaseAtS = timeS;
        rays.TurnsAt(route.PlaceAt(timeS), turns);
        return combined.Dot(turns) * Complex.FromPolarCoordinates(1 / Estimated, phase);
    }

    /// <summary>The variance of the noise and the distortion on a symbol that arrives through a gain.</summary>
    public double NoiseAt(Complex gain, double snr)
    {
        var evm = link.EvmPercent / 100;
        return 1 / snr + evm * evm * gain.Norm();
    }

    public Complex Gaussian() => stream.Gaussian();

    public double Normal() => stream.Normal();
}
