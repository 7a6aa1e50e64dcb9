namespace UavAm.IO;

/// <summary>What stands over a column.</summary>
/// <param name="Text">Its name, as it is written.</param>
/// <param name="Unit">Its cell in a row of units, without brackets.</param>
internal sealed partial record Heading(string Text, string Unit = "")
{
    private const int LongestName = 64;
    private const char Undecoded = '\uFFFD';

    public static Heading None { get; } = new(string.Empty);

    /// <summary>The name in lower case, with letters and digits only.</summary>
    public string Bare { get; } = BareOf(Text);

    /// <summary>The name's words in lower case. Only punctuation and a change of case part them.</summary>
    public string[] Words =>
        [.. WordBreak().Split(Text).Where(word => word.Length > 0).Select(Units.Spelt)];

    /// <summary>What stands before brackets at its end, and what is in them. <c>v[0]</c> has only an index.</summary>
    public (Heading Name, string Inside)? Bracketed => Brackets().Match(Text) is { Success: true } match
        ? (new(Text[..match.Index]), match.Groups["inside"].Value)
        : null;

    /// <summary>Whether a name is this one in any spelling. An undecoded byte is any sign outside ASCII.</summary>
    public bool Is(Heading name) =>
        Bare.Length == name.Bare.Length
        && Bare.Index().All(own => own.Item == name.Bare[own.Index] || StandsFor(own.Item, name.Bare[own.Index]));

    private static bool StandsFor(char own, char other) => own == Undecoded && !char.IsAscii(other);

    private static string BareOf(string text)
    {
        var spelt = Units.Spelt(Trimming().Replace(text, string.Empty)).Replace("#", "no", StringComparison.Ordinal);
        return string.Concat(spelt.Where(c => char.IsLetterOrDigit(c) || c == Undecoded).Take(LongestName));
    }

    [GeneratedRegex(@"[\s#_\-./,:()\[\]{}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"[(\[] *(in )?(?!\d+[)\]])(?<inside>[^()\[\]]+(\(-1\))?)[)\]]\s*$")]
    private static partial Regex Brackets();

    // The comment mark of a header that a spreadsheet saved again, and a unit that changes nothing.
    [GeneratedRegex($@"^\s*#(?=\s*\p{{L}})|[(\[]({Units.LinearWords})[)\]]\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Trimming();
}
