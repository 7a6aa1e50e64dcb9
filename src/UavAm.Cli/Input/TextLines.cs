using System.Text;
using System.Text.RegularExpressions;

namespace UavAm.Cli;

/// <summary>The lines of a text file that are neither empty nor comments, with their numbers.</summary>
internal static partial class TextLines
{
    private const int LongestLine = 1 << 19;
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    public static IEnumerable<(long Number, string Text)> Of(TextReader reader, string name) =>
        All(reader, name).Where(line => !Blank().IsMatch(line.Text) || IsMissingValue(line.Text));

    /// <summary>An empty cell in quotes, or a mark such as #N/A, only looks like a blank line or a comment.</summary>
    private static bool IsMissingValue(string line) =>
        line == "\"\"" || Cell.Missing().IsMatch(line.Split(',', ';', '\t')[0]);

    private static IEnumerable<(long Number, string Text)> All(TextReader reader, string name)
    {
        var line = new StringBuilder();
        var chunk = new char[1 << 14];
        var number = 1L;
        var lastBreak = default(char?);
        for (var count = reader.Read(chunk); count > 0; count = reader.Read(chunk))
        {
            for (var rest = chunk.AsMemory(0, count); !rest.IsEmpty;)
            {
                var stop = rest.Span.IndexOfAny('\n', '\r', '\0');
                line.Append(stop < 0 ? rest : rest[..stop]);
                if (line.Length > LongestLine)
                {
                    var place = $"{name}, line {number},";
                    throw new BadFileException(place, "too long", $"at most {LongestLine} characters");
                }

                if (stop < 0)
                {
                    break;
                }

                var lineBreak = rest.Span[stop];
                if (lineBreak == '\0')
                {
                    const string Allowed = "text, .npy, .mat, or raw float32 pairs in a file named .cf32";
                    throw new BadFileException(name, "binary", Allowed);
                }

                var completesPair = lastBreak == '\r' && lineBreak == '\n' && line.Length == 0;
                if (!completesPair)
                {
                    yield return (number, line.ToString().TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile));
                    number++;
                    line.Clear();
                }

                lastBreak = lineBreak;
                rest = rest[(stop + 1)..];
            }
        }

        yield return (number, line.ToString().TrimEnd(DosEndOfFile));
    }

    // Only separators, or a comment. A header that starts with a column named # is not one.
    [GeneratedRegex("""^[\s,;|"\[\]]*$|^\s*(#(?![,;\t])|%|//)""")]
    private static partial Regex Blank();
}
