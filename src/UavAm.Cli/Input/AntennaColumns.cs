using System.Numerics;

namespace UavAm.Cli;

/// <summary>Which columns of a sheet are antennas. Where that is not plain, it is an error.</summary>
internal sealed class AntennaColumns
{
    private const string NameThem =
        "plain: put a header over the columns, with re and im for the parts and index for an index";

    private readonly Antenna[] antennas;

    // A value outside these columns is a fault.
    private readonly int first;
    private readonly int last;

    private AntennaColumns(IEnumerable<Antenna> antennas, Sheet sheet, List<int> used)
    {
        var isUnderHeader = sheet.Header.Length > 1 && used[0] < sheet.Header.Length;
        this.antennas = [.. antennas];
        first = used[0];
        last = isUnderHeader ? used.FindLast(column => column < sheet.Header.Length) : used[^1];
    }

    /// <summary>Antennas in one row.</summary>
    public int Count => antennas.Length;

    public static Either<PlanError, AntennaColumns> Of(Sheet sheet)
    {
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            return Files.Fault(sheet.Name, "without numbers", "a channel estimate, such as 1.5+0.2i on each line");
        }

        if (used.Count > Sheet.MostColumns)
        {
            return Files.Fault(sheet.FirstPlace + ",", "too wide", $"at most {Limits.Antennas} antennas");
        }

        return NamedParts(sheet, used) is { } named ? new AntennaColumns(named, sheet, used) : Unnamed(sheet, used);
    }

    public Either<PlanError, Complex[]> Read(SheetRow row)
    {
        var cells = row.Cells();
        if (row.Surplus(cells, first, last) is { } surplus)
        {
            return InvalidInput.Of(surplus);
        }

        var values = new Complex[antennas.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (antennas[i].Fault(row, cells) is { } fault)
            {
                return InvalidInput.Of(fault);
            }

            values[i] = antennas[i].Value(cells);
        }

        return values;
    }

    /// <summary>Columns headed re and im, if there are as many of each.</summary>
    private static IEnumerable<Antenna>? NamedParts(Sheet sheet, List<int> used)
    {
        var re = used.FindAll(column => Heading.Real().IsMatch(sheet.NameOf(column)));
        var im = used.FindAll(column => Heading.Imaginary().IsMatch(sheet.NameOf(column)));
        var firstIsIndex = re.Count == im.Count + 1 && sheet.NameOf(re[0]) == "i";
        re = firstIsIndex ? re[1..] : re;
        return im.Count > 0 && re.Count == im.Count ? re.Select((real, i) => new Antenna(real, im[i])) : null;
    }

    private static Either<PlanError, AntennaColumns> Unnamed(Sheet sheet, List<int> used)
    {
        var others = used.FindAll(column => !IsAside(sheet, used, column));
        var values = others.Count > 0 ? others : used;
        var complex = values.FindAll(column => sheet.Column(column).Any(cell => cell.IsComplex));
        var doubt = complex.Count > 0
            ? ColumnDoubts.AmongComplex(sheet, values.Except(complex))
            : ColumnDoubts.AboutPairs(sheet, values, isIndexed: values.Count < used.Count);
        if (doubt is not null)
        {
            return InvalidInput.Of(new(sheet.FirstPlace + ",", "ambiguous: " + doubt, NameThem));
        }

        var antennas = complex.Count > 0 || values.Count == 1
            ? values.Select(column => new Antenna(column, ImaginaryColumn: null))
            : values.Chunk(2).Select(pair => new Antenna(pair[0], pair[1]));
        return new AntennaColumns(antennas, sheet, used);
    }

    /// <summary>Whether a column is an index, labels or notes.</summary>
    private static bool IsAside(Sheet sheet, List<int> used, int column)
    {
        var name = sheet.NameOf(column);
        var cells = sheet.Column(column).ToList();
        if (cells.Any(cell => cell.IsComplex))
        {
            return false;
        }

        var isFirst = column == used[0];
        var isUnnamed = sheet.Header.Length > 0 && name.Length == 0;
        var isLabels = cells.Count > 1 && cells.All(cell => cell.IsWords);
        if (Heading.Index().IsMatch(name) || Heading.Notes().IsMatch(name) || (isFirst && (isUnnamed || isLabels)))
        {
            return true;
        }

        // Among an even number of real columns, one that counts may be a real part.
        var isOddOneOut = isFirst && used.Count % 2 == 1;
        return sheet.Counts(column) && (isOddOneOut || sheet.Sample.Any(row => row.Any(cell => cell.IsComplex)));
    }

    /// <summary>One column with the whole value, or two with its parts.</summary>
    private readonly record struct Antenna(int Column, int? ImaginaryColumn)
    {
        public FieldError? Fault(SheetRow row, Cell[] cells)
        {
            if (ImaginaryColumn is not { } imaginary)
            {
                return row.Fault(cells, Column, "value", mayBeComplex: true);
            }

            return row.Fault(cells, Column, "real part", mayBeComplex: false)
                ?? row.Fault(cells, imaginary, "imaginary part", mayBeComplex: false);
        }

        public Complex Value(Cell[] cells) => ImaginaryColumn is { } imaginary
            ? new(cells[Column].Value.Real, cells[imaginary].Value.Real)
            : cells[Column].Value;
    }
}
