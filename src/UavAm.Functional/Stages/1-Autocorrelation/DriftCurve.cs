namespace UavAm.Functional;

/// <summary>
/// A measured drift. The phase has the deviation σ = k × drift, of which a model makes its staleness.
/// </summary>
internal sealed record DriftCurve(
    Rows DriftsMm, double WaveNumber, Func<double, double> StalenessOfVariance) : IAcfCurve
{
    public static DriftCurve Of(ScenarioSettings settings, Func<double, double> stalenessOfVariance)
    {
        var table = settings.DriftTable;
        var rows = new Rows([.. table.Select(row => row.AgeMs)], [.. table.Select(row => row.DriftMm)]);
        return new(rows, Radio.WaveNumber(settings), stalenessOfVariance);
    }

    public double Sigma(double ageS) => WaveNumber * DriftsMm.HighestAt(ageS) / 1e3;

    public double Staleness(double ageS) => StalenessOfVariance(Math.Pow(Sigma(ageS), 2));

    public IReadOnlyList<double> Peaks(double untilS, double enoughStaleness) => DriftsMm.AgesUpTo(untilS);
}
