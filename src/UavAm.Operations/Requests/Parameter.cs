using System.Text.RegularExpressions;

namespace UavAm.Operations;

/// <summary>One argument that a request may have.</summary>
/// <param name="Name">Its key, in snake_case.</param>
/// <param name="Placeholder">What its value is, such as FILE; null for one that is true or false.</param>
/// <param name="Meaning">What it sets.</param>
internal sealed partial record Parameter(string Name, string? Placeholder, string Meaning)
{
    public bool IsRequired { get; init; }

    public bool IsList { get; init; }

    /// <summary>Whether it is what the operation works on, which a command line gives without a name.</summary>
    public bool IsOperand { get; init; }

    /// <summary>The title of a group that it belongs to.</summary>
    public string? Subject { get; init; }

    /// <summary>Another spelling of its name.</summary>
    public string? Alias { get; init; }

    /// <summary>A message with each argument's name as a front end spells it.</summary>
    public static string Respelt(string message, Func<string, string> spell) =>
        Named().Replace(message, name => spell(name.Groups[1].Value));

    [GeneratedRegex("`([a-z][a-z0-9_]*)`")]
    private static partial Regex Named();
}
