namespace UavAm.IO;

/// <summary>Pieces of messages.</summary>
internal static class Wording
{
    private const int LongestName = 64;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Shape(IEnumerable<long> shape) => string.Join(" × ", shape.DefaultIfEmpty(1));

    public static string List(IReadOnlyList<string> items, int mostShown)
    {
        var shown = string.Join(", ", items.Take(mostShown));
        return items.Count > mostShown ? $"{shown} and {items.Count - mostShown} more" : shown;
    }

    /// <summary>A name from a file, shortened and cleared of control characters.</summary>
    public static string Shown(string name) =>
        string.Concat(name.Take(LongestName).Select(c => char.IsControl(c) ? '?' : c));
}
