using System.IO.Compression;
using ExcelDataReader;

namespace UavAm.IO;

/// <summary>An .xlsx workbook. Each worksheet is a variable, and is laid out by the rules for text.</summary>
internal static partial class WorkbookFile
{
    private const string Format = ".xlsx workbook";

    public static IReadOnlyList<Variable> Parse(OpenFile file)
    {
        var stream = file.MakeSeekable();
        return BadFileException.IfDamaged(file.Name, Format, () =>
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            WorkbookArchive.CheckKindAndSize(archive, file.Name);

            // ExcelDataReader asks for Windows-1252 as it starts.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var book = ExcelReaderFactory.CreateOpenXmlReader(WorkbookArchive.WithoutColumnWidths(archive));
            return Worksheets(book, archive, file.Name);
        });
    }

    private static List<Variable> Worksheets(IExcelDataReader book, ZipArchive archive, string file)
    {
        List<Variable> sheets = [];
        ReadLimits.CheckVariables(file, book.ResultsCount, depth: 0);
        for (var index = 0; index < book.ResultsCount; index++)
        {
            var place = index;
            var hasNumbers = Lines(book, file).Any(line => Dialect.Tabs.Cells(line.Text).Any(cell => cell.IsValue));
            sheets.Add(hasNumbers
                ? new(book.Name, VariableKind.Array, "a worksheet", Open)
                : Variable.Other(file, book.Name, VariableKind.Ignored, "a worksheet without numbers"));
            book.NextResult();

            INumbers Open() => BadFileException.IfDamaged(file, Format, () => Load(book, archive, place, file));
        }

        return sheets;
    }

    private static INumbers Load(IExcelDataReader book, ZipArchive archive, int place, string file)
    {
        book.Reset();
        for (var index = 0; index < place; index++)
        {
            book.NextResult();
        }

        if (WorkbookArchive.FirstCellWithoutValue(archive, book.Name) is { } cell)
        {
            const string What = "an error such as #N/A, or a formula without a stored result";
            throw new BadFileException($"{file}, cell {Wording.Shown(cell)},", What, "a value");
        }

        return TextSheet.Read(Lines(book, file), file, "row", [Dialect.Tabs]);
    }

    /// <summary>The current worksheet's rows, with tabs between their cells.</summary>
    private static IEnumerable<Line> Lines(IExcelDataReader book, string file)
    {
        var cellsSeen = 0L;
        for (var number = 1L; BadFileException.IfDamaged(file, Format, NextRow) is { } text; number++)
        {
            cellsSeen += book.FieldCount + 1;
            if (cellsSeen > ReadLimits.WorksheetCells || text.Length > ReadLimits.LineLength)
            {
                var allowed = $"within {ReadLimits.WorksheetCells} cells, and {ReadLimits.LineLength} characters long";
                throw new BadFileException($"{file}, row {number},", "too far or too long", allowed);
            }

            yield return new(number, text);
        }

        string? NextRow() => book.Read()
            ? string.Join('\t', Enumerable.Range(0, book.FieldCount).Select(i => TextOf(book, i))).TrimEnd('\t')
            : null;
    }

    private static string TextOf(IExcelDataReader book, int column) => book.GetValue(column) switch
    {
        double number => Invariant($"{number:R}") + UnitIn(book.GetNumberFormatString(column)),
        DateTime moment => moment.ToString("s", CultureInfo.InvariantCulture),
        var other => Escaped(Convert.ToString(other, CultureInfo.InvariantCulture) ?? string.Empty),
    };

    /// <summary>A format such as <c>0 "µs"</c> shows a unit that the value does not hold.</summary>
    private static string UnitIn(string? numberFormat)
    {
        var literals = Literal().Matches((numberFormat ?? string.Empty).Split(';')[0]);
        var unit = string.Concat(literals.Select(literal => literal.Groups[1].Value)).Trim();
        return unit.Any(char.IsLetter) || unit is "°" or "%" ? $" {Escaped(unit)}" : string.Empty;
    }

    private static string Escaped(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Replace('"', '\'');

    [GeneratedRegex("""
        "([^"]*)"|\\(?<1>.)
        """)]
    private static partial Regex Literal();
}
