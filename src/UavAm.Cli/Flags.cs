using System.CommandLine.Parsing;
using System.Text.Json;

namespace UavAm.Cli;

/// <summary>An operation's parameters as flags and operands, and a command line as that operation's request.</summary>
internal sealed class Flags
{
    private readonly List<(Parameter Parameter, Symbol Symbol)> all = [];

    public Flags(Command command, IEnumerable<Parameter> parameters)
    {
        // A list of constellations is too long for a command line.
        foreach (var parameter in parameters.Where(each => each.Name != "constellations"))
        {
            all.Add((parameter, parameter.IsOperand ? AddOperand(command, parameter) : AddFlag(command, parameter)));
        }
    }

    public static string FlagOf(string name) => "--" + name.Replace('_', '-');

    /// <summary>A message with the arguments in it as flags.</summary>
    public static string Respelt(string message) => Parameter.Respelt(message, FlagOf);

    /// <summary>The words that were given for each parameter, as a list of texts if it takes several.</summary>
    public Dictionary<string, JsonElement> Request(ParseResult parsed)
    {
        var members =
            from each in all
            let result = parsed.GetResult(each.Symbol)
            where result is OptionResult { Implicit: false } or ArgumentResult { Tokens.Count: > 0 }
            let words = result.Tokens.Select(token => $"\"{JsonEncodedText.Encode(token.Value)}\"").ToList()
            let json = each.Parameter.IsList ? $"[{string.Join(',', words)}]" : words.LastOrDefault("true")
            select KeyValuePair.Create(each.Parameter.Name, JsonElement.Parse(json));
        return members.ToDictionary();
    }

    private static Argument AddOperand(Command command, Parameter parameter)
    {
        var name = parameter.Placeholder!;
        Argument operand = parameter.IsList ? new Argument<string[]>(name) : new Argument<string>(name);
        operand.Description = Respelt(parameter.Meaning);
        command.Arguments.Add(operand);
        return operand;
    }

    private static Option AddFlag(Command command, Parameter parameter)
    {
        Option flag = parameter switch
        {
            { Placeholder: null } => new Flag<bool>(parameter),
            { IsList: true } => new Flag<string[]>(parameter),
            _ => new Flag<string>(parameter),
        };
        command.Options.Add(flag);
        return flag;
    }

    private sealed class Flag<T> : System.CommandLine.Option<T>, Help.IGrouped
    {
        public Flag(Parameter parameter)
            : base(FlagOf(parameter.Name), parameter.Alias is { } alias ? [FlagOf(alias)] : [])
        {
            HelpName = parameter.Placeholder;
            Description = Respelt(parameter.Meaning);
            Required = parameter.IsRequired;
            Subject = parameter.Subject;
        }

        public string? Subject { get; }
    }
}
