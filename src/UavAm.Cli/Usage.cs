using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace UavAm.Cli;

/// <summary>Mistakes on the command line, as messages.</summary>
internal static class Usage
{
    public static IEnumerable<string> Faults(ParseResult parsed)
    {
        if (parsed.Action is HelpAction)
        {
            return [];
        }

        var command = parsed.CommandResult.Command;
        var help = $"See '{Path(command)} --help'.";
        if (MisplacedFlag(parsed.Tokens, command) is { } fault)
        {
            return [$"{fault}. {help}"];
        }

        return parsed.Errors.Count > 0 ? [.. parsed.Errors.Select(error => error.Message), help] : [];
    }

    /// <summary>
    /// The parser takes a misspelt flag for the file, and any flag for the value of the one before it.
    /// </summary>
    private static string? MisplacedFlag(IReadOnlyList<Token> tokens, Command command)
    {
        string[] known = [.. command.Options.Select(option => option.Name)];
        foreach (var (index, token) in tokens.Index())
        {
            if (token.Type != TokenType.Argument || !token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                continue;
            }

            if (known.Contains(token.Value.Split('=')[0]))
            {
                return index > 0 && tokens[index - 1].Type == TokenType.Option
                    ? $"{tokens[index - 1].Value} has no value; it must have one before {token.Value}"
                    : $"{token.Value} is out of place; a flag must come before --";
            }

            var suggestion = known.Length > 0 ? $"; the nearest is {Spelling.Nearest(token.Value, known)}" : null;
            return $"{token.Value} is not a flag here{suggestion}";
        }

        return null;
    }

    private static string Path(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{Path(parent)} {command.Name}" : "uavam";
}
