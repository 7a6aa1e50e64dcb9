namespace UavAm.Model;

/// <summary>One bad value.</summary>
/// <param name="Field">Its key, or its place in a document.</param>
/// <param name="Value">What was given.</param>
/// <param name="Allowed">What it must be.</param>
public sealed record FieldError(string Field, string Value, string Allowed)
{
    private const int LongestQuote = 60;

    // What a reader makes of a byte that is not UTF-8.
    private const char Undecoded = '\uFFFD';
    private const string SaveAsUtf8 = " (a sign in it is in another encoding: save the file as UTF-8)";

    /// <summary>An error for a number.</summary>
    public static FieldError Of(string field, double value, string allowed) =>
        new(field, Invariant($"{value}"), allowed);

    /// <summary>An error for a user's text, which is quoted, shortened and cleared of control characters.</summary>
    public static FieldError OfText(string field, string text, string allowed) =>
        new(field, Quote(text ?? string.Empty), text?.Contains(Undecoded) == true ? allowed + SaveAsUtf8 : allowed);

    /// <summary>An error if the number is outside a range or is NaN; otherwise none.</summary>
    public static IEnumerable<FieldError> Outside(string field, double value, double least, double most) =>
        value >= least && value <= most ? [] : [Of(field, value, Range(least, most))];

    /// <inheritdoc/>
    public override string ToString() => $"{Field} is {Value}; it must be {Allowed}.";

    internal static string Range(double least, double most) => Invariant($"a number from {least:g9} to {most:g9}");

    private static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > LongestQuote ? $"\"{shown}…\"" : $"\"{shown}\"";
    }
}
