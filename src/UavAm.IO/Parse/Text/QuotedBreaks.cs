using System.Text;

namespace UavAm.IO;

/// <summary>Joins the lines of a row that has a line break inside quotes (RFC 4180).</summary>
internal static class QuotedBreaks
{
    private const char Quote = '"';

    public static IEnumerable<Line> Joined(IEnumerable<Line> lines, string name)
    {
        var row = new StringBuilder();
        long? openedAt = null;
        foreach (var line in lines)
        {
            if (openedAt is null && (!EndsInQuotes(line.Text, startsInQuotes: false) || line.IsComment))
            {
                yield return line;
                continue;
            }

            var staysOpen = openedAt is null || EndsInQuotes(line.Text, startsInQuotes: true);
            openedAt ??= line.Number;
            row.Append(line.Text);
            if (row.Length > ReadLimits.LineLength)
            {
                break;
            }

            if (staysOpen)
            {
                row.Append(' ');
                continue;
            }

            yield return new(openedAt.Value, row.ToString());
            row.Clear();
            openedAt = null;
        }

        if (openedAt is not null)
        {
            var allowed = $"closed by a second quote within {ReadLimits.LineLength} characters";
            throw new BadFileException($"{name}, line {openedAt},", "the start of a quoted cell", allowed);
        }
    }

    private static bool EndsInQuotes(string text, bool startsInQuotes)
    {
        var isInside = startsInQuotes;
        for (var at = text.IndexOf(Quote); at >= 0; at = text.IndexOf(Quote, at + 1))
        {
            var isDoubled = isInside && text.AsSpan(at + 1).StartsWith(Quote);
            if (isDoubled)
            {
                at++;
            }
            else
            {
                isInside = !isInside && StartsCell(text.AsSpan(0, at));
            }
        }

        return isInside;
    }

    /// <summary>A quote inside a cell, as in <c>a 5" dish</c>, is only a character.</summary>
    private static bool StartsCell(ReadOnlySpan<char> before) => before.TrimEnd(' ') switch
    {
        [] or [.., ',' or ';' or '\t' or '|'] => true,
        [.., var last] => before[^1] == ' ' && (char.IsAsciiDigit(last) || last is Quote or 'j' or ')'),
    };
}
