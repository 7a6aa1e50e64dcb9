namespace UavAm.Functional;

/// <summary>A measured drift. The phase has the deviation σ = k × drift, and C² = exp(−σ²).</summary>
internal sealed record DriftCurve(ValueList<DriftRow> Rows, double WaveNumber) : IAcfCurve
{
    private readonly Rows driftsMm = new([.. Rows.Select(row => row.AgeMs)], [.. Rows.Select(row => row.DriftMm)]);

    public static DriftCurve Of(ScenarioSettings settings) => new(settings.DriftTable, Carrier.WaveNumber(settings));

    public double Sigma(double ageS) => WaveNumber * driftsMm.HighestAt(ageS) / 1e3;

    public double Loss(double ageS) => Special.OneMinusExp(Math.Pow(Sigma(ageS), 2));

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) => driftsMm.AgesUpTo(untilS);
}
