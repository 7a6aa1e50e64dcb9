using System.Text;

namespace UavAm.IO;

/// <summary>The lines of a text file, whatever ends them.</summary>
internal static class TextLines
{
    private const int LongestLine = ReadLimits.LineLength;
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    public static IEnumerable<Line> Of(TextReader reader, string name)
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
                    const string Allowed = "text, .xlsx, .npy, .mat, SigMF, or raw samples named .cf32, .cf64 or .cs16";
                    throw new BadFileException(name, "binary", Allowed);
                }

                var completesPair = lastBreak == '\r' && lineBreak == '\n' && line.Length == 0;
                if (!completesPair)
                {
                    yield return new(number, line.ToString().TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile));
                    number++;
                    line.Clear();
                }

                lastBreak = lineBreak;
                rest = rest[(stop + 1)..];
            }
        }

        yield return new(number, line.ToString().TrimEnd(DosEndOfFile));
    }
}
