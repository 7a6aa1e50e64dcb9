namespace UavAm.Functional;

/// <summary>A measured drift. The phase has the deviation σ = k × drift, of which a model makes its loss.</summary>
internal sealed record DriftCurve(Rows DriftsMm, double WaveNumber, Func<double, double> LossOfVariance) : IAcfCurve
{
    public static DriftCurve Of(ScenarioSettings settings, Func<double, double> lossOfVariance)
    {
        var table = settings.DriftTable;
        var rows = new Rows([.. table.Select(row => row.AgeMs)], [.. table.Select(row => row.DriftMm)]);
        return new(rows, Radio.WaveNumber(settings), lossOfVariance);
    }

    public double Sigma(double ageS) => WaveNumber * DriftsMm.HighestAt(ageS) / 1e3;

    public double Loss(double ageS) => LossOfVariance(Math.Pow(Sigma(ageS), 2));

    public IReadOnlyList<double> Peaks(double untilS, double enoughLoss) => DriftsMm.AgesUpTo(untilS);
}
