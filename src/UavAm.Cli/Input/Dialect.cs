using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace UavAm.Cli;

/// <summary>How a text file parts its columns and marks its decimals.</summary>
internal sealed partial class Dialect
{
    // For a file of one column, in which a comma is a decimal mark.
    private const char None = '\u001E';

    // (re, im), and (re; im) where a comma is a decimal mark.
    private const string CommaPair = @"\(\s*([^\s,;()ij]+|[-+]?inf)\s*,\s*([^\s,;()ij]+|[-+]?inf)\s*\)";
    private const string SemicolonPair = @"\(\s*(?<1>[^\s;()]+)\s*;\s*(?<2>[^\s;()]+)\s*\)";

    private readonly CsvConfiguration csv;
    private readonly char? wrongMark;

    private Dialect(char delimiter, char? wrongMark = null)
    {
        Delimiter = delimiter;
        this.wrongMark = wrongMark;
        csv = new(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            BadDataFound = null,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            TrimOptions = TrimOptions.Trim,
            BufferSize = 256,
            ProcessFieldBufferSize = 64,
        };
    }

    public static IEnumerable<Dialect> Candidates => "\t;|, ".Append(None).Select(delimiter => new Dialect(delimiter));

    public char Delimiter { get; }

    /// <summary>The dialect in which the most lines are all numbers; among equals, the first that splits any.</summary>
    public static Dialect Of(IReadOnlyList<string> lines) => Candidates.MaxBy(dialect =>
    {
        var rows = lines.Select(dialect.Cells).Where(cells => cells.Any(cell => cell.IsValue)).ToList();
        return (rows.Count(IsClean), rows.Any(cells => cells.Length > 1));

        // The first cell may be a label.
        static bool IsClean(Cell[] cells) =>
            !cells[0].IsDamagedValue && cells.Skip(1).All(cell => cell.Kind != CellKind.Text);
    })!;

    /// <summary>Holds the file to the first decimal mark in these lines, so that 1,000 beside 0.9 is not 1.</summary>
    public Dialect WithMarkOf(IEnumerable<string> lines)
    {
        var numbers = lines.SelectMany(Split).Where(text => Cell.Parse(text).IsNumber);
        return numbers.SelectMany(text => text).FirstOrDefault(c => c is '.' or ',') switch
        {
            '.' => new(Delimiter, wrongMark: ','),
            ',' => new(Delimiter, wrongMark: '.'),
            _ => new(Delimiter),
        };
    }

    public Cell[] Cells(string line) => Array.ConvertAll(Split(line), Parse);

    public string[] Split(string line)
    {
        using var parser = new CsvParser(new StringReader(Plain(line)), csv);
        if (!parser.Read())
        {
            return [];
        }

        var texts = parser.Record!;
        return texts.Length <= Sheet.MostColumns ? texts : [.. texts.Take(Sheet.MostColumns), "(too many columns)"];
    }

    [GeneratedRegex($"{CommaPair}|{SemicolonPair}")]
    private static partial Regex Pair();

    // The brackets of a list as Python or MATLAB prints it.
    [GeneratedRegex(@"^\s*(\w+\s*=\s*)?((np\.)?array\()?\[+|(?<=[\d.ij)\s]|^)\]+\)?[;,]?\s*$")]
    private static partial Regex Brackets();

    // The blanks of "1.5 + 0.2j", "1.5 +0.2j" and "( 1.5+0.2j )".
    [GeneratedRegex(@"(?<=[\d.]) +(?=[-+] *[\d.,]+([eE][-+]?\d+)?[ijIJ])|(?<=[\d.] *[-+]) +|(?<=\() +|(?<! ) +(?=\))")]
    private static partial Regex InsideNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    private Cell Parse(string text)
    {
        var cell = Cell.Parse(text);
        var hasWrongMark = wrongMark is { } mark && text.Contains(mark);
        return cell.IsNumber && hasWrongMark ? cell with { Kind = CellKind.Text } : cell;
    }

    /// <summary>The line with plain signs and blanks, and with no delimiter inside a number.</summary>
    private string Plain(string line)
    {
        line = line.Replace('−', '-').Replace('–', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ');
        if (line.Contains('('))
        {
            line = Pair().Replace(line, $"($1{Cell.PairMark}$2)");
        }

        if (line.AsSpan().ContainsAny('[', ']'))
        {
            line = Brackets().Replace(line, string.Empty);
        }

        if (Delimiter == ' ')
        {
            line = InsideNumber().Replace(line.Trim(), string.Empty);
            line = Blanks().Replace(line, " ");
        }

        return line;
    }
}
