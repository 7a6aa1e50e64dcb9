namespace UavAm.Functional;

/// <summary>The motion's worst σ² so far, plus the oscillators' 2πBt. It never falls.</summary>
internal sealed record OscillatorCurve(Envelope Motion, double LinewidthHz) : IAcfCurve
{
    public double Staleness(double ageS)
    {
        var ofMotion = PhaseBand.VarianceOf(Motion.WorstStalenessAtAnyAge(ageS));
        return PhaseBand.StalenessOf(ofMotion + Constants.Pi2 * LinewidthHz * ageS);
    }

    /// <summary>It may end where the search for the motion's peaks did.</summary>
    public IReadOnlyList<double> Peaks(double untilS, double enoughStaleness) =>
        [Motion.KnotsS[^1] < untilS && Staleness(Motion.KnotsS[^1]) > enoughStaleness ? Motion.KnotsS[^1] : untilS];
}
