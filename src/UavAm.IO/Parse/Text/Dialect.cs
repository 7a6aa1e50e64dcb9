using CsvHelper;
using CsvHelper.Configuration;

namespace UavAm.IO;

/// <summary>How a text file parts its columns and marks its decimals.</summary>
internal sealed partial class Dialect
{
    /// <summary>For a file of one column, in which a comma is a decimal mark.</summary>
    public const char None = '\u001E';

    // (re, im), and (re; im) where a comma is a decimal mark.
    private const string CommaPair = @"\(\s*([^\s,;()ij]+|[-+]?inf)\s*,\s*([^\s,;()ij]+|[-+]?inf)\s*\)";
    private const string SemicolonPair = @"\(\s*(?<1>[^\s;()]+)\s*;\s*(?<2>[^\s;()]+)\s*\)";

    private readonly char? wrongMark;

    private Dialect(char delimiter, char? wrongMark = null)
    {
        Delimiter = delimiter;
        this.wrongMark = wrongMark;
    }

    public static Dialect Tabs { get; } = new('\t');

    public static Dialect Commas { get; } = new(',');

    public static Dialect Spaces { get; } = new(' ');

    public static IReadOnlyList<Dialect> Candidates { get; } = [Tabs, new(';'), new('|'), Commas, Spaces, new(None)];

    public char Delimiter { get; }

    /// <summary>That in which most of the last lines are all numbers; among equals, the first to split any.</summary>
    public static Dialect Best(IReadOnlyList<Dialect> dialects, string[] lines) => dialects.MaxBy(dialect =>
    {
        var rows = lines.TakeLast(HeaderSearch.SniffedLines).Select(dialect.Cells).ToList();
        rows.RemoveAll(cells => !cells.Any(cell => cell.IsValue));
        return (rows.Count(IsClean), rows.Any(cells => cells.Length > 1));

        // The first cell may be a label.
        static bool IsClean(Cell[] cells) =>
            !cells[0].IsDamagedValue && cells.Skip(1).All(cell => cell.Kind != CellKind.Text);
    })!;

    /// <summary>The line with the comma of each <c>(re,im)</c> hidden.</summary>
    public static string WithoutPairCommas(string line) =>
        line.Contains('(') ? Pair().Replace(line, $"($1{Cell.PairMark}$2)") : line;

    /// <summary>Holds the file to the first decimal mark in these lines, so that 1,000 beside 0.9 is not 1.</summary>
    public Dialect WithMarkOf(IEnumerable<string> lines)
    {
        var numbers = lines.SelectMany(Split).Where(text => Cell.Parse(text).IsValue);
        return numbers.SelectMany(text => text).FirstOrDefault(c => c is '.' or ',') switch
        {
            '.' => new(Delimiter, wrongMark: ','),
            ',' => new(Delimiter, wrongMark: '.'),
            _ => new(Delimiter),
        };
    }

    public Cell[] Cells(string line) => Array.ConvertAll(Split(line), Parse);

    public Heading[] Names(string line)
    {
        var joined = Delimiter == ' ' ? UnitGap().Replace(line, "_") : line;
        return Array.ConvertAll(Split(joined), text => new Heading(text.Replace(Cell.PairMark, ',')));
    }

    [GeneratedRegex($"{CommaPair}|{SemicolonPair}")]
    private static partial Regex Pair();

    // The brackets of a list as MATLAB writes it.
    [GeneratedRegex(@"^\s*(\w+\s*=\s*)?((np\.)?array\()?\[+|(?<=[\d.ij)\s]|^)\]+\)?[;,]?\s*$")]
    private static partial Regex Brackets();

    // The blanks of "1.5 + 0.2j", "1.5 +0.2j" and "( 1.5+0.2j )".
    [GeneratedRegex(@"(?<=[\d.]) +(?=[-+] *[\d.,]+([eE][-+]?\d+)?[ijIJ])|(?<=[\d.] *[-+]) +|(?<=\() +|(?<! ) +(?=\))")]
    private static partial Regex InsideNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    // The blank of "Age (ms)".
    [GeneratedRegex(@" (?=[(\[])")]
    private static partial Regex UnitGap();

    // The blank of "2 ms".
    [GeneratedRegex(@"(?<=[\d.]) (?=([mnuµμ]?s(ec)?|[cmuµμ]m|dB|deg|rad|%)(\s|$))")]
    private static partial Regex BeforeUnit();

    private string[] Split(string line)
    {
        var plain = Plain(line);
        var texts = plain.Contains('"') ? SplitQuoted(plain) : plain.Split(Delimiter, Sheet.MostColumns + 1);
        return texts.Length <= Sheet.MostColumns ? texts : [.. texts.Take(Sheet.MostColumns), "(too many columns)"];
    }

    /// <summary>A cell with stray quotes keeps them, so that <c>"1.5"7</c> is no number.</summary>
    private string[] SplitQuoted(string line)
    {
        string? stray = null;
        var csv = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{Delimiter}",
            BadDataFound = bad => stray = bad.Field,
            WhiteSpaceChars = Delimiter == ' ' ? [] : [' '],
            TrimOptions = TrimOptions.Trim,
            BufferSize = 256,
            ProcessFieldBufferSize = 64,
        };
        using var parser = new CsvParser(new StringReader(line), csv);
        var texts = new string[parser.Read() ? parser.Count : 0];
        for (var column = 0; column < texts.Length; column++)
        {
            stray = null;
            var text = parser[column];
            texts[column] = stray ?? text;
        }

        return texts;
    }

    private Cell Parse(string text)
    {
        var cell = Cell.Parse(text);
        var hasWrongMark = wrongMark is { } mark && text.Contains(mark);
        var isFinite = cell.IsNumber || cell.Kind == CellKind.Quantity;
        return isFinite && hasWrongMark ? cell with { Kind = CellKind.Text, Unit = null } : cell;
    }

    /// <summary>The line with plain signs and blanks, and with no delimiter inside a number.</summary>
    private string Plain(string line)
    {
        line = line.Replace('−', '-').Replace('–', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ');
        line = WithoutPairCommas(line);
        if (line.AsSpan().ContainsAny('[', ']'))
        {
            line = Brackets().Replace(line, string.Empty);
        }

        if (Delimiter == ' ')
        {
            line = InsideNumber().Replace(line.Trim(), string.Empty);
            line = Blanks().Replace(line, " ");
            line = BeforeUnit().Replace(line, string.Empty);
        }

        return line;
    }
}
