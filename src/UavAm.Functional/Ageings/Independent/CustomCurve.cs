namespace UavAm.Functional;

/// <summary>A user's function, with the dips that the user lists.</summary>
internal sealed record CustomCurve(CustomAcf Acf) : IAcfCurve
{
    // Dividing by C(0) can leave C this far past 1.
    private const double Most = 1 + 1e-6;

    bool IAcfCurve.IsSmoothBetweenPeaks => false;

    /// <summary>A function that was never divided by its value at age 0 shows it there.</summary>
    public static IEnumerable<FieldError> Faults(ScenarioSettings settings) =>
        settings.Acf == AcfKind.Custom && settings.CustomAcf!.CorrelationAtAgeS(0) is > Most and var first
            ? [FieldError.Of("CustomAcf at age 0", first, "a correlation, at most 1")]
            : [];

    /// <summary>A value that is no correlation counts as 0, which is the safe side. So does a negative one.</summary>
    public double Staleness(double ageS) =>
        Acf.CorrelationAtAgeS(ageS) is > 0 and <= Most and var value ? Math.Max((1 - value) * (1 + value), 0) : 1;

    public IReadOnlyList<double> Peaks(double untilS, double enoughStaleness) =>
        [.. Acf.DipsS.Where(ageS => ageS < untilS).Order(), untilS];
}
