namespace UavAm.IO;

/// <summary>A unit of time that is understood.</summary>
/// <param name="Symbol">Its short name.</param>
/// <param name="Exponent">The power of ten that makes it milliseconds.</param>
internal sealed partial record TimeUnit(string Symbol, int Exponent)
{
    public const string Understood = "s, ms, us or ns";

    public static TimeUnit Milliseconds { get; } = new("ms", 0);

    /// <summary>Null for any other word.</summary>
    public static TimeUnit? Named(string word) => Units.Spelt(word) switch
    {
        var spelt when !Word().IsMatch(spelt) => null,
        ['s', ..] => new("s", 3),
        ['u', ..] or ['m', 'i', 'c', ..] => new("us", -3),
        ['n', ..] => new("ns", -6),
        _ => Milliseconds,
    };

    public static bool IsName(string word) => Named(word) is not null;

    /// <summary>The unit that a name ends with, as in <c>age_us</c> or <c>Lag [µs]</c>, if it plainly does.</summary>
    public static TimeUnit? AtEndOf(Heading heading)
    {
        // The longest ending comes first, since "micro seconds" ends in "seconds".
        var words = heading.Words;
        foreach (var start in Enumerable.Range(0, words.Length).TakeLast(2))
        {
            if (Named(string.Concat(words[start..])) is { } unit)
            {
                return words[..start].All(PlainWord().IsMatch) ? unit : null;
            }
        }

        // "agems" has a unit, but "ages" may be a plural.
        var joined = ColumnNames.Age().Match(string.Concat(words)).Groups["unit"].Value;
        return joined.Length > 1 ? Named(joined) : null;
    }

    /// <summary>A division is exact where a product with 0.001 is not.</summary>
    public double ToMs(double time) => Exponent < 0 ? time / Math.Pow(10, -Exponent) : time * Math.Pow(10, Exponent);

    public double ToSeconds(double time) => time / Math.Pow(10, 3 - Exponent);

    [GeneratedRegex($"^{Units.TimeWords}$")]
    private static partial Regex Word();

    // Not a factor, a prefix that is not read, or a character that was lost.
    [GeneratedRegex(@"^(?!(x\d*|per|k|kilo|centi|deci|p|pico|tens|tenths|hundreds|hundredths)$)\p{L}+\d*$")]
    private static partial Regex PlainWord();
}
