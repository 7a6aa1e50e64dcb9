namespace UavAm.Model;

/// <summary>Compares names as people type them.</summary>
internal static class Spelling
{
    private const int LongestName = 64;

    public static string Bare(string name) =>
        string.Concat(name.Take(LongestName).Where(c => c is not ('_' or '-' or ' '))).ToLowerInvariant();

    public static bool Same(string left, string right) => Bare(left) == Bare(right);

    /// <summary>A name that only lacks its unit is nearest; otherwise the one fewest edits away.</summary>
    public static string Nearest(string typed, IEnumerable<string> names) =>
        names.OrderByDescending(name => Bare(name).StartsWith(Bare(typed), StringComparison.Ordinal))
            .ThenBy(name => Edits(Bare(typed), Bare(name)))
            .First();

    /// <summary>Levenshtein's distance, a row of its table at a time.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (var letter in from)
        {
            var diagonal = row[0];
            row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                var byReplacing = diagonal + (letter == to[j - 1] ? 0 : 1);
                var byAddingOrDropping = Math.Min(row[j], row[j - 1]) + 1;
                diagonal = row[j];
                row[j] = Math.Min(byReplacing, byAddingOrDropping);
            }
        }

        return row[^1];
    }
}
