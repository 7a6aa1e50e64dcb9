namespace UavAm.Operations;

/// <summary>Tables for a person, in plain text.</summary>
internal static class Tables
{
    private const int LaidOutRows = 1000;
    private const int NameWidth = 28;

    public static void Facts(TextWriter output, string title, IEnumerable<Fact> facts)
    {
        var all = facts.ToList();
        var valueWidth = all.Max(fact => fact.Value.Length);
        var lines =
            from fact in all
            select $"{fact.Name.PadRight(NameWidth)} {fact.Value.PadLeft(valueWidth)} {fact.Unit}";
        Section(output, title, lines);
    }

    public static void Grid(TextWriter output, string title, string[] headings, IEnumerable<string[]> rows)
    {
        var first = rows.Take(LaidOutRows + 1).ToList();
        if (first.Count > LaidOutRows)
        {
            output.WriteLine(title);
            Stream(output, headings, rows, first.Max(row => row.Max(cell => cell.Length)));
            return;
        }

        first.Insert(0, headings);
        var widths = WidthsOf(first);
        Section(output, title, first.Select(row => Line(row, widths, gap: "   ")));
    }

    /// <summary>Fixed widths, for more rows than a layout could hold.</summary>
    public static void Stream(TextWriter output, string[] headings, IEnumerable<string[]> rows, int leastWidth)
    {
        var widths = Array.ConvertAll(headings, heading => Math.Max(heading.Length, leastWidth));
        foreach (var row in rows.Prepend(headings))
        {
            output.WriteLine(Line(row, widths, gap: "  "));
        }
    }

    /// <summary>A few rows, with no title, and each column as wide as it needs.</summary>
    public static void Fitted(TextWriter output, List<string[]> rows) =>
        rows.ForEach(row => output.WriteLine(Line(row, WidthsOf(rows), gap: "  ")));

    private static int[] WidthsOf(List<string[]> rows) =>
        [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];

    private static string Line(string[] cells, int[] widths, string gap) =>
        string.Join(gap, cells.Select((cell, column) => cell.PadLeft(widths[column])));

    private static void Section(TextWriter output, string title, IEnumerable<string> lines)
    {
        output.WriteLine(title);
        foreach (var line in lines)
        {
            output.WriteLine($"  {line}".TrimEnd());
        }

        output.WriteLine();
    }

    /// <summary>A named value for a person to read, with its unit or a remark.</summary>
    public readonly record struct Fact(string Name, string Value, string Unit = "");
}
