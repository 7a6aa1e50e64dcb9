namespace UavAm.IO;

/// <summary>How units are spelt. The patterns are for text that has been through <see cref="Spelt"/>.</summary>
internal static partial class Units
{
    public const string TimeWords = "(m|u|n|milli|micro|nano)?(seconds?|secs?|s)";
    public const string PolarWords = "dbm?|decibels?|deg|degrees?|°|rad|radians?";
    public const string LinearWords = @"v|lin|linear|a\.?u\.?|counts";

    /// <summary>Units in which an age could be given, and which are not read.</summary>
    public const string OtherTimeWords = "ps|min|mins|minutes?|hours?|samples|symbols|slots|frames|ticks";

    /// <summary>In lower case, with u for either micro sign.</summary>
    public static string Spelt(string text) => text.Replace('µ', 'u').Replace('μ', 'u').ToLowerInvariant();

    /// <summary>A unit as it stands in a row of units. A mark for "none" becomes nothing.</summary>
    public static string InRow(string cell)
    {
        var unit = cell.Trim(' ', '(', ')', '[', ']');
        return NoUnit().IsMatch(Spelt(unit)) ? string.Empty : unit;
    }

    public static bool IsKnown(string unit) =>
        Known().IsMatch(unit) || (unit.Length > 1 && Measure.Velocity.IsName(unit));

    [GeneratedRegex($"^({LinearWords})?$")]
    public static partial Regex Linear();

    // An undecoded byte on its own may be a degree sign.
    [GeneratedRegex($"^({TimeWords}|{PolarWords}|\uFFFD|%|[cmu]?m)$")]
    private static partial Regex Known();

    [GeneratedRegex("^(-+|—|1|none|unitless|dimensionless)$")]
    private static partial Regex NoUnit();
}
