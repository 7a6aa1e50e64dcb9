using System.CommandLine.Parsing;

namespace UavAm.Cli;

/// <summary>One run of a command, as far as it decides which inputs can matter.</summary>
internal sealed record Use(ParseResult Parsed)
{
    /// <summary>The link, or in a sweep one of its points.</summary>
    public ScenarioSettings Link { get; init; } = Scenario.Paper.Settings;

    /// <summary>The link whose values a flag may restate, besides the paper's.</summary>
    public ScenarioSettings Basis { get; init; } = Scenario.Paper.Settings;

    /// <summary>The keys of <c>--vary</c>.</summary>
    public IReadOnlyList<string> Varied { get; init; } = [];

    /// <summary>The rules of a flight.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    public bool HasChannelFile { get; init; }

    public bool DrawsRandomNumbers { get; init; }

    public bool TracksPhase { get; init; }

    public string Command => Parsed.CommandResult.Command.Name;

    public bool PrintsJson => Spelling.Same(TextOf("--format") ?? string.Empty, "json");

    public static string FlagOf(string key) => "--" + key.Replace('_', '-');

    public bool Has(string flag) => TextOf(flag) is not null;

    /// <summary>What was typed after a flag; null if the flag was not.</summary>
    public string? TextOf(string flag) => Parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(given => given.Option.Name == flag && !given.Implicit)
        .Select(given => given.Tokens is [.., var last] ? last.Value : "true")
        .FirstOrDefault();
}
