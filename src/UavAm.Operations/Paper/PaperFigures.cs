namespace UavAm.Operations;

/// <summary>The paper's results in its own order. They use the libraries' public functions alone.</summary>
internal static class PaperFigures
{
    private static readonly Modulation[] Families = [Modulation.Psk, Modulation.Qam];

    /// <summary>Each with the paper's number for it, or a word.</summary>
    public static List<(string Name, Func<Either<PlanError, Figure>> Make)> All(PaperLink link, long symbols) =>
    [
        ("3", () => SnrFigures.Detectors(link, Modulation.Psk, bits: 3, symbols)),
        ("3", () => SnrFigures.Detectors(link, Modulation.Qam, bits: 4, symbols)),
        ("7", () => SnrFigures.Approximation(link, "a", correlation: 1)),
        ("7", () => SnrFigures.Approximation(link, "b", correlation: 0.98)),
        .. ForEachFamily("8", family => TimeFigures.Errors(link, family, channel: 1, symbols)),
        .. ForEachFamily("9", family => TimeFigures.Errors(link, family, channel: 2, symbols)),
        .. ForEachFamily("10", family => TimeFigures.Rates(link, family)),
        .. ForEachFamily("11", family => ContourFigure.Of(link, family)),
        ("12", () => TimeFigures.PowerControl(link, Modulation.Psk)),
        ("13", () => TimeFigures.PowerControl(link, Modulation.Qam)),
        ("mean-power", () => MeansFigure.Of(link)),
        ("common-phase", () => CommonPhaseFigure.Of(link)),
    ];

    public static string Name(Modulation family) => family.ToString().ToUpperInvariant();

    private static IEnumerable<(string Name, Func<Either<PlanError, Figure>> Make)> ForEachFamily(
        string name, Func<Modulation, Either<PlanError, Figure>> make) =>
        Families.Select(family => (name, new Func<Either<PlanError, Figure>>(() => make(family))));
}
