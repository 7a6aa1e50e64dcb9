namespace UavAm.Certify;

/// <summary>The one place where the checker looks at the scenario's choice of autocorrelation.</summary>
internal static class Curves
{
    /// <summary>Null for a user's function, which can be called but not enclosed.</summary>
    public static ICurve? Of(ScenarioSettings settings) => settings.Acf switch
    {
        AcfKind.Wobble => new Wobble(settings),
        AcfKind.Clarke => new Clarke(settings.DopplerHz.GetValueOrDefault()),
        AcfKind.Table => new Table(settings.AcfTable),
        _ => null,
    };

    /// <summary>The last age at which the curve is known.</summary>
    public static double KnownUntilMs(ScenarioSettings settings) =>
        settings.Acf == AcfKind.Table ? settings.AcfTable[^1].AgeMs : double.PositiveInfinity;
}
