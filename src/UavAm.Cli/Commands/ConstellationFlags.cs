namespace UavAm.Cli;

/// <summary><c>--modulation</c> and <c>--bits</c>.</summary>
internal sealed class ConstellationFlags
{
    private readonly Flag<Modulation> modulation = Flags.Choice(
        "--modulation",
        "The family",
        ("qam", Modulation.Qam),
        ("psk", Modulation.Psk),
        ("cross-qam", Modulation.CrossQam));

    private readonly Flag<long?> bits = Flags.Count("--bits", "Bits per symbol, 1 to 12", 1, Limits.Rate).Required();

    public IEnumerable<Symbol> Symbols => [modulation, bits];

    public Either<PlanError, Constellation> Constellation(ParseResult parsed) =>
        Constellations.Of(parsed.GetValue(modulation), Bits(parsed));

    public string Name(ParseResult parsed) => Names.Of(parsed.GetValue(modulation), Bits(parsed));

    private int Bits(ParseResult parsed) => (int)parsed.GetValue(bits).GetValueOrDefault();
}
