namespace UavAm.Functional;

/// <summary>A curve for a drone that is known to be moving: σ² at an age t is at least (k v t)².</summary>
/// <param name="AtRest">The curve that the fit or the model gives.</param>
/// <param name="RadiansPerS">k v.</param>
internal sealed record SpeedCurve(IAcfCurve AtRest, double RadiansPerS) : IAcfCurve
{
    /// <summary>It bends where the two cross.</summary>
    public bool IsSmoothBetweenPeaks => false;

    public double Staleness(double ageS) =>
        Math.Max(AtRest.Staleness(ageS), Special.OneMinusExp(Math.Pow(RadiansPerS * ageS, 2)));

    public IReadOnlyList<double>? Peaks(double untilS, double enoughStaleness) => AtRest.Peaks(untilS, enoughStaleness);
}
