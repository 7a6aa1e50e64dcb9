namespace UavAm.Operations;

/// <summary>The paper's results in its own order. They use the libraries' public functions alone.</summary>
internal static class PaperFigures
{
    /// <summary>Draws one figure for a link, with at most so many symbols for a simulated point.</summary>
    public delegate Either<PlanError, Figure> Maker(PaperLink link, long symbols);

    /// <summary>Each with the paper's number for it, or a word.</summary>
    public static IReadOnlyList<(string Name, Maker Make)> All { get; } =
    [
        ("3", (link, symbols) => SnrFigures.Detectors(link, Modulation.Psk, bits: 3, symbols)),
        ("3", (link, symbols) => SnrFigures.Detectors(link, Modulation.Qam, bits: 4, symbols)),
        ("7", (link, _) => SnrFigures.Approximation(link, "a", correlation: 1)),
        ("7", (link, _) => SnrFigures.Approximation(link, "b", correlation: 0.98)),
        ("8", (link, symbols) => TimeFigures.Errors(link, Modulation.Psk, channel: 1, symbols)),
        ("8", (link, symbols) => TimeFigures.Errors(link, Modulation.Qam, channel: 1, symbols)),
        ("9", (link, symbols) => TimeFigures.Errors(link, Modulation.Psk, channel: 2, symbols)),
        ("9", (link, symbols) => TimeFigures.Errors(link, Modulation.Qam, channel: 2, symbols)),
        ("10", (link, _) => TimeFigures.Rates(link, Modulation.Psk)),
        ("10", (link, _) => TimeFigures.Rates(link, Modulation.Qam)),
        ("11", (link, _) => ContourFigure.Of(link, Modulation.Psk)),
        ("11", (link, _) => ContourFigure.Of(link, Modulation.Qam)),
        ("12", (link, _) => TimeFigures.PowerControl(link, Modulation.Psk)),
        ("13", (link, _) => TimeFigures.PowerControl(link, Modulation.Qam)),
        ("mean-power", (link, _) => MeansFigure.Of(link)),
        ("common-phase", (link, _) => CommonPhaseFigure.Of(link)),
    ];

    public static string Name(Modulation family) => family.ToString().ToUpperInvariant();
}
