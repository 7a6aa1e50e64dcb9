using static System.Net.WebUtility;

namespace UavAm.Operations;

/// <summary>One page with every figure in it. It loads nothing else.</summary>
internal static class PaperPage
{
    public static string Of(IEnumerable<Figure> figures) => $$"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>arXiv:2204.06673, recomputed by UavAm</title>
        <style>
        body { font: 16px/1.5 system-ui, sans-serif; color: #111; background: #fff; }
        body { max-width: 1500px; margin: 2em auto; padding: 0 1em; }
        p { max-width: 55em; }
        .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(600px, 100%), 1fr)); gap: 1em; }
        figure { margin: 0; }
        svg { width: 100%; height: auto; }
        figcaption { font-size: 0.85em; text-align: center; }
        .table { overflow-x: auto; margin-top: 1em; }
        table { border-collapse: collapse; }
        th, td { padding: 0.3em 0.8em; text-align: right; border-bottom: 1px solid #ccc; }
        </style>
        </head>
        <body>
        <h1>arXiv:2204.06673, recomputed</h1>
        <p>The numerical results of the paper by S. Yang, Z. Zhang, J. Zhang, X. Chu and J. Zhang,
        computed again by UavAm from its equations and its Table I.
        Figure and equation numbers are the paper's. Nothing is tuned to the published figures.</p>
        {{string.Concat(figures.GroupBy(figure => figure.Section).Select(Section))}}</body>
        </html>

        """;

    private static string Section(IGrouping<Section, Figure> figures)
    {
        var tables = figures.Key.ShowsTable ? figures.Select(figure => Table(figure.Table)) : [];
        return $"""
            <h2>{HtmlEncode(figures.Key.Heading)}</h2>
            <p>{HtmlEncode(figures.Key.Text)}</p>
            <div class="figures">
            {string.Concat(figures.Select(Figure))}</div>
            {string.Concat(tables)}
            """;
    }

    private static string Figure(Figure figure)
    {
        // Every plot numbers its clipping paths from 1, and they now share a document.
        var svg = ChartSvg.Of(figure.Chart, isDocument: false)
            .Replace("id=\"clipPath", $"id=\"{figure.Name}-", StringComparison.Ordinal)
            .Replace("#clipPath", $"#{figure.Name}-", StringComparison.Ordinal);
        return $"""
            <figure aria-label="{HtmlEncode(figure.Title)}">
            {svg}
            <figcaption><a href="{figure.Name}.csv">{figure.Name}.csv</a></figcaption>
            </figure>

            """;
    }

    private static string Table(Rows rows)
    {
        var head = Row("th", rows.Columns.Select(Heading));
        var body = string.Concat(rows.Values.Select(row => Row("td", rows.Rounded(row))));
        return $"<div class=\"table\"><table>\n{head}{body}</table></div>\n";

        static string Heading(Column column) =>
            column.Key.Replace('_', ' ').Replace("dbm", "dBm", StringComparison.Ordinal);
    }

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{HtmlEncode(cell)}</{tag}>"))}</tr>\n";
}
