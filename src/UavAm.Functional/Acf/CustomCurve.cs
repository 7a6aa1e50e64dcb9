namespace UavAm.Functional;

/// <summary>A user's function, with the dips that the user lists.</summary>
internal sealed class CustomCurve(CustomAcf acf) : IAcfCurve
{
    public bool IsSmoothBetweenPeaks => false;

    public double Loss(double ageS) => Correlation.FromValue(acf.CorrelationAtAgeS(ageS)).Loss;

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) => [.. acf.DipsS.Where(age => age < untilS).Order(), untilS];
}
