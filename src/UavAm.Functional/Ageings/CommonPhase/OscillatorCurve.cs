namespace UavAm.Functional;

/// <summary>The motion's worst σ² so far, plus the oscillators' 2πBt. It never falls.</summary>
internal sealed record OscillatorCurve(Envelope Motion, double LinewidthHz) : IAcfCurve
{
    public double Loss(double ageS)
    {
        var ofMotion = PhaseBand.VarianceOf(Motion.WorstLossAtAnyAge(ageS));
        return PhaseBand.LossOf(ofMotion + Constants.Pi2 * LinewidthHz * ageS);
    }

    /// <summary>It may end where the search for the motion's peaks did.</summary>
    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) =>
        [Motion.KnotsS[^1] < untilS && Loss(Motion.KnotsS[^1]) > enoughLoss ? Motion.KnotsS[^1] : untilS];
}
