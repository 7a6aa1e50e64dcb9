namespace UavAm.Operations;

/// <summary>The paper's results in its own order. They use the libraries' public functions alone.</summary>
internal static class PaperFigures
{
    // Longer than any rate holds on the paper's link.
    private const double WholePeriodMs = 200;

    private static readonly Modulation[] Families = [Modulation.Psk, Modulation.Qam];

    public static IReadOnlyList<Func<Figure>> All(long symbols) =>
    [
        () => SnrFigures.Detectors(Modulation.Psk, bits: 3, symbols),
        () => SnrFigures.Detectors(Modulation.Qam, bits: 4, symbols),
        () => SnrFigures.Approximation("a", correlation: 1),
        () => SnrFigures.Approximation("b", correlation: 0.98),
        .. ForEachFamily(family => TimeFigures.Errors(family, channel: 1, symbols)),
        .. ForEachFamily(family => TimeFigures.Errors(family, channel: 2, symbols)),
        .. ForEachFamily(TimeFigures.Rates),
        .. ForEachFamily(ContourFigure.Of),
        .. ForEachFamily(TimeFigures.PowerControl),
        MeansFigure.Of,
        CommonPhaseFigure.Of,
    ];

    public static string Name(Modulation family) => family.ToString().ToUpperInvariant();

    /// <summary>The paper's link. Its whole period goes on until no rate holds.</summary>
    public static PowerPolicy Policy(Modulation family, int channel, bool wholePeriod)
    {
        var settings = new ScenarioSettings
        {
            Modulation = family,
            Channel = channel == 1 ? Channel.Case1 : Channel.Case2,
            TransmitMs = wholePeriod ? WholePeriodMs : null,
        };
        return Scenario.Create(settings).Bind(Planner.Policy).Sure();
    }

    private static IEnumerable<Func<Figure>> ForEachFamily(Func<Modulation, Figure> make) =>
        Families.Select(family => new Func<Figure>(() => make(family)));
}
