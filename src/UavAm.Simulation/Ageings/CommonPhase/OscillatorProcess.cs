namespace UavAm.Simulation;

/// <summary>The motion's phase plus the oscillators', which gains the variance 2πBt in a time t.</summary>
internal struct OscillatorProcess<TPhase>(TPhase motion, double linewidthHz) : IPhaseProcess
    where TPhase : struct, IPhaseProcess
{
    private TPhase motion = motion;
    private double ageS;
    private double walked;

    public double Phase => motion.Phase + walked;

    public double Move => motion.Phase;

    public double StepsIn(double seconds) => motion.StepsIn(seconds);

    public void Start(ref RandomStream stream) => motion.Start(ref stream);

    public void AdvanceTo(double laterS, ref RandomStream stream)
    {
        motion.AdvanceTo(laterS, ref stream);
        walked += Math.Sqrt(Math.Tau * linewidthHz * Math.Max(laterS - ageS, 0)) * stream.Normal();
        ageS = laterS;
    }
}
