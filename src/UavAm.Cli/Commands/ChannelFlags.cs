namespace UavAm.Cli;

/// <summary>How to read a file of channel estimates.</summary>
internal sealed class ChannelFlags
{
    private const string Subject = "Channel estimate";

    private readonly Flag<long?> antennas = Flags.Count(
        "--antennas", "Antennas in an estimate. In a file it picks the axis of that length", 1, Limits.Antennas);

    private readonly Flag<bool> normalise = Flags.Switch("--normalise", "Scale a channel file to a mean |h|² of 1");

    private readonly Flag<bool> keepScale =
        Flags.Switch("--keep-scale", "Take a channel file as it is, even if its scale or its signs are unlikely");

    public ChannelFlags()
    {
        normalise.Aliases.Add("--normalize");
        antennas.Subject = Subject;
        normalise.Subject = Subject;
        keepScale.Subject = Subject;
    }

    public IEnumerable<Symbol> Symbols => [antennas, normalise, keepScale];

    public ChannelOptions Options(ParseResult parsed) => new()
    {
        Antennas = (int?)parsed.GetValue(antennas),
        Normalise = parsed.GetValue(normalise),
        KeepScale = parsed.GetValue(keepScale),
    };

    public DataFiles Files(ParseResult parsed, Terminal terminal) => new(terminal, Options(parsed));
}
