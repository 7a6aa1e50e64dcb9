namespace UavAm.Functional;

/// <summary>A user's function, with the dips that the user lists.</summary>
internal sealed record CustomCurve(CustomAcf Acf) : IAcfCurve
{
    bool IAcfCurve.IsSmoothBetweenPeaks => false;

    public double Loss(double ageS) => Correlation.FromValue(Acf.CorrelationAtAgeS(ageS)).Loss;

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) =>
        [.. Acf.DipsS.Where(ageS => ageS < untilS).Order(), untilS];
}
