using System.Globalization;

namespace UavAm.Operations;

/// <summary>One value of a row: a number, a text, or nothing.</summary>
internal readonly record struct Field(double? Number, string? Text)
{
    public static Field None => default;

    /// <summary>Every digit of a number. A text that a spreadsheet would run as a formula gets an apostrophe.</summary>
    public string? InCsv => Text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        ? '\'' + Text
        : Text ?? Number?.ToString(CultureInfo.InvariantCulture);

    public static implicit operator Field(double? number) =>
        number is { } value && double.IsFinite(value) ? new(value, null) : None;

    public static implicit operator Field(string? text) => new(null, text);

    /// <summary>A user's text without the control characters that could steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public string Rounded(string rounding) =>
        Text is null ? Number?.ToString(rounding, CultureInfo.InvariantCulture) ?? "-" : Printable(Text);
}
