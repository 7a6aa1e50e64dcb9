namespace UavAm.Functional;

/// <summary>The one place where the planner looks at the scenario's choice of autocorrelation.</summary>
internal static class Curves
{
    public static IAcfCurve Of(ScenarioSettings settings) => settings.Acf switch
    {
        AcfKind.Wobble when settings.Ageing == Ageing.CommonPhase => new WorstWobbleCurve(new(Wobble.Of(settings))),
        AcfKind.Wobble => new WobbleCurve(Wobble.Of(settings)),
        AcfKind.Clarke => new ClarkeCurve(settings.DopplerHz.GetValueOrDefault()),
        AcfKind.Table => new TableCurve(settings.AcfTable),
        AcfKind.Drift when settings.Ageing == Ageing.CommonPhase => new TurningDriftCurve(DriftCurve.Of(settings)),
        AcfKind.Drift => DriftCurve.Of(settings),
        _ => new CustomCurve(settings.CustomAcf!),
    };

    /// <summary>The last age at which the curve is known.</summary>
    public static double KnownUntilMs(ScenarioSettings settings) => settings.Acf switch
    {
        AcfKind.Table => settings.AcfTable[^1].AgeMs,
        AcfKind.Drift => settings.DriftTable[^1].AgeMs,
        _ => double.PositiveInfinity,
    };
}
