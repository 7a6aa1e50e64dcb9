namespace UavAm.Simulation;

/// <summary>
/// The phase of a drift table: one Gaussian number for the frame, times σ at each age. A table does not say how the
/// ages are joined, and this is the smoothest way.
/// </summary>
internal struct DriftProcess(DriftCurve curve) : IPhaseProcess
{
    private double deviations;

    public double Phase { get; private set; }

    public readonly double Move => Phase;

    public readonly double StepsIn(double seconds) => 0;

    public void Start(ref RandomStream stream) => deviations = stream.Normal();

    public void AdvanceTo(double laterS, ref RandomStream stream) => Phase = deviations * curve.Sigma(laterS);

    public readonly ILanePhase<TF, TW>? InLanes<TF, TW>(double untilS)
        where TF : unmanaged, IFloats<TF, TW>
        where TW : unmanaged, IWords<TW> =>
        FloatRange.Turns(curve.Sigma(untilS)) ? new LaneDrift<TF, TW>(curve) : null;
}
