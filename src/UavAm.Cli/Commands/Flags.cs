using System.CommandLine.Parsing;
using System.Globalization;

namespace UavAm.Cli;

/// <summary>
/// Kinds of flag that several commands have. A bad value gets a message with the flag, the value and what is allowed.
/// </summary>
internal static class Flags
{
    public static Flag<Format> Format() => Choice(
        "--format",
        "How to print the result",
        ("table", Cli.Format.Table),
        ("json", Cli.Format.Json),
        ("csv", Cli.Format.Csv));

    public static Flag<string?> Plot(string what) => Text("--plot", "FILE", $"Draw {what} in a .svg or .png file");

    public static Flag<string?> Text(string name, string placeholder, string meaning) =>
        new(name, placeholder, meaning);

    public static Flag<bool> Switch(string name, string meaning) => new(name, placeholder: null, meaning);

    public static Argument<string> PlanFile() =>
        new("PLAN") { Description = "A plan as 'uavam plan --format json' prints it, or - for standard input" };

    public static Flag<long?> Seed() =>
        Count("--seed", "The seed of the random numbers (default 1)", long.MinValue, long.MaxValue);

    public static Flag<long?> Threads() => Count("--threads", "The most threads (default: all cores)", 1, 1024);

    /// <summary>The first choice is named as the default. A flag that is not given has its type's default.</summary>
    public static Flag<T> Choice<T>(string name, string meaning, params (string Word, T Value)[] choices)
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        return new(name, string.Join('|', words), $"{meaning} (default {words[0]})")
        {
            CustomParser = given => choices[Parse(given, name, string.Join(", ", words), PlaceOf) ?? 0].Value,
        };

        int? PlaceOf(string text) =>
            Array.FindIndex(words, word => Spelling.Same(word, text)) is >= 0 and var place ? place : null;
    }

    public static Flag<double?> Number(string name, string meaning, double least, double most)
    {
        var allowed = $"a number from {least:g9} to {most:g9}";
        return new(name, "X", meaning) { CustomParser = given => Parse(given, name, allowed, InRange) };

        double? InRange(string text) => NumberIn(text) is { } x && x >= least && x <= most ? x : null;
    }

    /// <summary>A whole number, which may be written as 1e9.</summary>
    public static Flag<long?> Count(string name, string meaning, long least, long most)
    {
        var allowed = $"a whole number from {least} to {most}";
        return new(name, "N", meaning) { CustomParser = given => Parse(given, name, allowed, InRange) };

        long? InRange(string text) =>
            DecimalIn(text) is { } x && decimal.IsInteger(x) && x >= least && x <= most ? (long)x : null;
    }

    public static double? NumberIn(string text)
    {
        var isNumber = double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    public static decimal? DecimalIn(string text) =>
        decimal.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static T Required<T>(this T option)
        where T : Option
    {
        option.Required = true;
        return option;
    }

    /// <summary>The error for two flags of which exactly one must be given.</summary>
    public static PlanError OneOf(string first, string second, bool areBothGiven) => InvalidInput.Of(
        new(first, areBothGiven ? $"given with {second}" : "missing", $"given, or else {second}, but not both"));

    private static string Plain(string number) => number.Replace('−', '-');

    private static T? Parse<T>(ArgumentResult given, string name, string allowed, Func<string, T?> parse)
        where T : struct
    {
        var text = given.Tokens is [.., var last] ? last.Value : string.Empty;
        var value = parse(text);
        if (value is null)
        {
            given.AddError(FieldError.OfText(name, text, allowed).ToString());
        }

        return value;
    }
}
