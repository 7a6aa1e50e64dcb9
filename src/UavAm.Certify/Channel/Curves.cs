namespace UavAm.Certify;

/// <summary>The one place where the checker looks at the scenario's choice of autocorrelation.</summary>
internal static class Curves
{
    /// <summary>Null for a user's function, which can be called but not enclosed.</summary>
    public static ICurve? Of(ScenarioSettings settings) => settings.Acf switch
    {
        AcfKind.Wobble => new Wobble(settings),
        AcfKind.Clarke => new Clarke(settings.DopplerHz.GetValueOrDefault()),
        AcfKind.Table => Table.OfCorrelations(settings.AcfTable),
        AcfKind.Drift => Table.OfDrifts(settings.DriftTable, Link.WaveNumber(settings)),
        _ => null,
    };

    /// <summary>The last age at which the curve is known.</summary>
    public static double KnownUntilMs(ScenarioSettings settings) => settings.Acf switch
    {
        AcfKind.Table => settings.AcfTable[^1].AgeMs,
        AcfKind.Drift => settings.DriftTable[^1].AgeMs,
        _ => double.PositiveInfinity,
    };
}
