using System.Buffers;

namespace UavAm.Cli;

/// <summary>Rows as RFC 4180 has them, with line feeds.</summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    public static void WriteRow(TextWriter output, Field[] row)
    {
        Span<char> digits = stackalloc char[ShortestDecimal.MostLength];
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i].Text is { } text)
            {
                output.Write(Quoted(Inert(text)));
            }
            else if (row[i].Number is { } number)
            {
                output.Write(digits[..ShortestDecimal.Write(number, digits)]);
            }

            output.Write(i + 1 < row.Length ? ',' : '\n');
        }
    }

    /// <summary>A text that a spreadsheet would run as a formula gets an apostrophe.</summary>
    private static string Inert(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? '\'' + text : text;

    private static string Quoted(string text) => text.AsSpan().ContainsAny(NeedQuotes) || text is [' ', ..] or [.., ' ']
        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;
}
