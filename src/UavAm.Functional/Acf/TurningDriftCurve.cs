namespace UavAm.Functional;

/// <summary>A measured drift under a common phase.</summary>
internal sealed record TurningDriftCurve(DriftCurve Drift) : IAcfCurve
{
    public double Loss(double ageS) => PhaseBand.LossOf(Math.Pow(Drift.Sigma(ageS), 2));

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) => Drift.Peaks(untilS, enoughLoss);
}
