namespace UavAm.Simulation;

/// <summary>
/// The phase that a wobbling drone puts on every antenna at once: the wave number times the distance moved. The speed
/// is a(t) cos(ω_v t + φ), with φ uniform and a(t) a Gauss–Markov process of variance σ_v² and rate μ. The mean of
/// e^(jθ) is (25), which the paper takes from arXiv:2107.06461.
/// </summary>
internal struct WobbleProcess(Wobble wobble) : IPhaseProcess
{
    // Steps to the shorter of the two time constants. The trapezoid rule is then good to a few parts in 1e3.
    private const double Fineness = 32;

    private double startingPhase;

    // a(t), in units of its deviation.
    private double envelope;
    private double ageS;

    public double Phase { get; private set; }

    public readonly double Move => Phase;

    private readonly double Speed => envelope * Math.Cos(wobble.Omega * ageS + startingPhase);

    public readonly double StepsIn(double seconds) =>
        Math.Ceiling(seconds * Fineness * Math.Max(wobble.Omega, wobble.Mu));

    public void Start(ref RandomStream stream)
    {
        startingPhase = Math.Tau * stream.Uniform();
        envelope = stream.Normal();
    }

    public void AdvanceTo(double laterS, ref RandomStream stream)
    {
        var steps = StepsIn(laterS - ageS);
        var dt = (laterS - ageS) / steps;
        var deviation = Math.Sqrt(wobble.TurnVariance);
        var kept = Math.Exp(-wobble.Mu * dt);
        var renewed = Math.Sqrt(1 - kept * kept);
        var speed = Speed;
        for (var step = 0; step < steps; step++)
        {
            var speedBefore = speed;
            ageS += dt;
            envelope = kept * envelope + renewed * stream.Normal();
            speed = Speed;
            Phase += deviation * dt * (speedBefore + speed) / 2;
        }
    }

    public readonly ILanePhase<TF, TW>? InLanes<TF, TW>(double untilS)
        where TF : unmanaged, IFloats<TF, TW>
        where TW : unmanaged, IWords<TW> =>
        FloatRange.Turns(Math.Sqrt(wobble.TurnVariance) * untilS) ? new LaneWobble<TF, TW>(wobble) : null;
}
