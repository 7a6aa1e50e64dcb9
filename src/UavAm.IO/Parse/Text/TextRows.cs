using CsvHelper;
using CsvHelper.Configuration;

namespace UavAm.IO;

/// <summary>A text file's rows, as CsvHelper finds them. One that is too long is never in memory whole.</summary>
internal sealed class TextRows(OpenFile file) : StreamReader(file.Content(), leaveOpen: true)
{
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    // CsvHelper reads ahead by doubling its buffer.
    private const int MostAhead = 4 * ReadLimits.LineLength;

    private long lineNumber = 1;
    private int readForRow;

    /// <summary>Whether the caller copes with bytes that are no text.</summary>
    public bool MayBeDamaged { get; init; }

    private BadFileException TooLong =>
        new(Place, "too long", $"at most {ReadLimits.LineLength} characters, with a second quote after any first");

    private string Place => $"{file.Name}, line {lineNumber},";

    /// <summary>With a delimiter, a cell in quotes may have line breaks (RFC 4180), and they become blanks.</summary>
    public IEnumerable<Line> All(char? delimiter = null)
    {
        using var parser = new CsvParser(this, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Mode = delimiter is null ? CsvMode.NoEscape : CsvMode.RFC4180,
            Delimiter = $"{delimiter ?? Dialect.None}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            BadDataFound = bad => RefuseUnclosed(bad.Field),
        });
        for (; parser.Read(); readForRow = 0)
        {
            var text = Checked(parser.RawRecord.TrimEnd('\r', '\n').TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile));
            var lines = parser.RawRow > lineNumber ? text.ReplaceLineEndings("\n").Split('\n') : [text];

            // A quote in a comment opens no cell.
            if (lines.Length > 1 && !new Line(lineNumber, lines[0]).IsComment)
            {
                _ = parser.Record;
                lines = [string.Join(' ', lines)];
            }

            for (var i = 0; i < lines.Length; i++)
            {
                yield return new(lineNumber + i, lines[i]);
            }

            lineNumber = parser.RawRow + 1;
        }
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var read = base.Read(buffer, index, count);
        readForRow += read;
        return readForRow <= MostAhead ? read : throw TooLong;
    }

    private string Checked(string row)
    {
        const string Allowed = "text saved as UTF-8, .xlsx, .npy, .mat, SigMF, or samples named .cf32, .cf64 or .cs16";
        return row switch
        {
            _ when row.Contains('\0') && !MayBeDamaged =>
                throw new BadFileException(file.Name, "binary, or UTF-16 with no byte-order mark", Allowed),
            { Length: > ReadLimits.LineLength } => throw TooLong,
            _ => row,
        };
    }

    private void RefuseUnclosed(string cell)
    {
        if (cell.AsSpan().ContainsAny('\r', '\n') && int.IsOddInteger(cell.AsSpan().Count('"')))
        {
            throw new BadFileException(Place, "the start of a quoted cell", "closed by a second quote");
        }
    }
}
