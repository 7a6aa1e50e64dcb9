using System.Globalization;
using System.Text.Json;

namespace UavAm.Cli;

/// <summary>One value of a row: a number, a text, or nothing.</summary>
internal readonly record struct Field(double? Number, string? Text)
{
    public static implicit operator Field(double? number) => new(number is { } value && double.IsFinite(value) ? value : null, null);

    public static implicit operator Field(string? text) => new(null, text);

    public string Json => Text is null ? Exact ?? "null" : $"\"{JsonEncodedText.Encode(Text)}\"";

    /// <summary>A text that a spreadsheet would run as a formula gets an apostrophe.</summary>
    public string Csv => Text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? '\'' + Text : Text ?? Exact ?? string.Empty;

    private string? Exact => Number?.ToString(CultureInfo.InvariantCulture);

    public string Rounded(string rounding) =>
        Text is null ? Number?.ToString(rounding, CultureInfo.InvariantCulture) ?? "-" : Printable(Text);

    /// <summary>A user's text without the control characters that could steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
