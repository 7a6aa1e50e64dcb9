using Spectre.Console;

namespace UavAm.Cli;

/// <summary>Tables for a person. Cells are plain text, never markup.</summary>
internal static class Tables
{
    private const int LaidOutRows = 1000;
    private const int NameWidth = 28;

    // Wide enough that no cell is wrapped.
    private const int PageWidth = 400;

    public static void Facts(TextWriter output, string title, IEnumerable<Fact> facts)
    {
        var table = new Table().NoBorder().HideHeaders()
            .AddColumn(new TableColumn(string.Empty).Width(NameWidth))
            .AddColumn(new TableColumn(string.Empty).RightAligned())
            .AddColumn(string.Empty);
        foreach (var fact in facts)
        {
            table.AddRow(new Text(fact.Name), new Text(fact.Value), new Text(fact.Unit));
        }

        Render(output, title, table);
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

        var table = new Table().NoBorder();
        foreach (var heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading)).RightAligned().PadRight(3));
        }

        foreach (var row in first)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        Render(output, title, table);
    }

    /// <summary>Fixed widths, for more rows than a layout could hold.</summary>
    public static void Stream(TextWriter output, string[] headings, IEnumerable<string[]> rows, int leastWidth)
    {
        var widths = Array.ConvertAll(headings, heading => Math.Max(heading.Length, leastWidth));
        foreach (var row in rows.Prepend(headings))
        {
            output.WriteLine(string.Join("  ", row.Select((cell, i) => cell.PadLeft(widths[i]))));
        }
    }

    private static void Render(TextWriter output, string title, Table table)
    {
        var text = new StringWriter();
        var console = AnsiConsole.Create(new()
        {
            Ansi = AnsiSupport.No,
            Out = new AnsiConsoleOutput(text),
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = PageWidth;
        console.Write(table);
        output.WriteLine(title);
        foreach (var line in text.ToString().TrimEnd().Split('\n'))
        {
            output.WriteLine($"  {line}".TrimEnd());
        }

        output.WriteLine();
    }
}
