using System.CommandLine;

namespace UavAm.Cli;

/// <summary>How to read a file of channel estimates.</summary>
internal sealed class ChannelFlags
{
    private readonly Flag<long?> antennas = Flags.Count(
        "--antennas", "Antennas in an estimate. In a file it picks the axis of that length", 1, Limits.Antennas);

    private readonly Flag<bool> normalise = Flags.Switch("--normalise", "Scale a channel file to a mean |h|² of 1");

    public ChannelFlags() => normalise.Aliases.Add("--normalize");

    public IEnumerable<Symbol> Symbols => [antennas, normalise];

    public ChannelOptions Options(ParseResult parsed) =>
        new() { Antennas = (int?)parsed.GetValue(antennas), Normalise = parsed.GetValue(normalise) };

    public DataFiles Files(ParseResult parsed, Terminal terminal) => new(terminal, Options(parsed));
}
