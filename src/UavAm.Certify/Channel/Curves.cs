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
}
