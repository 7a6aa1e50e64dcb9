namespace UavAm.IO;

/// <summary>Which columns of a sheet are antennas. Where that is not plain, it is an error.</summary>
internal sealed partial class AntennaColumns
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

    /// <summary>The columns that give values.</summary>
    public IEnumerable<int> Used => antennas.SelectMany(antenna => antenna.Columns);

    /// <summary>Whether real columns are taken two by two for no reason but their place.</summary>
    public bool IsPairedByPlace { get; private init; }

    /// <summary>Told the antennas in a row, as many real columns are real gains.</summary>
    public static AntennaColumns Of(Sheet sheet, int? antennas)
    {
        var used = sheet.UsedColumns();
        if (sheet.Sample.Count == 0 || used.Count == 0)
        {
            const string Allowed = "a channel estimate, such as 1.5+0.2i on each line";
            throw new BadFileException(sheet.Name, "without numbers", Allowed);
        }

        if (used.Count > Sheet.MostColumns)
        {
            throw TooWide(sheet);
        }

        var columns = NamedParts.In(sheet, used) is { Count: > 0 } pairs
            ? new AntennaColumns(pairs.Select(pair => new Antenna(pair.Re, pair.Im)), sheet, used)
            : Unnamed(sheet, used, antennas);
        BadFileException.ThrowAny(columns.UnitFaults(sheet));
        return columns;
    }

    public static BadFileException TooWide(Sheet sheet) =>
        new(sheet.FirstPlace + ",", "too wide", $"at most {Limits.Antennas} antennas");

    /// <summary>Each row of the sheet as an estimate.</summary>
    public EstimateRows RowsOf(Sheet sheet) =>
        new(Count, sheet.Rows.Select(row => new EstimateRows.Pending(() => Read(row, row.Cells()))))
        {
            Columns = [.. Used.Select(sheet.TitleOf)],
            StatesImaginaryParts = StatesImaginaryParts(sheet),
        };

    public bool StatesImaginaryParts(Sheet sheet) =>
        antennas[0].ImaginaryColumn is not null || Used.SelectMany(sheet.Column).Any(cell => cell.IsComplex);

    public Either<PlanError, Complex[]> Read(SheetRow row, Cell[] cells)
    {
        if (row.Surplus(cells, first, last) is { } surplus)
        {
            return InvalidInput.Of(surplus);
        }

        if (first < cells.Length && cells[first].Kind == CellKind.Text && Summary().IsMatch(cells[first].Text))
        {
            const string Allowed = "a measurement or its label: take out rows of totals";
            return InvalidInput.Of(FieldError.OfText($"{row.Place}, column {first + 1},", cells[first].Text, Allowed));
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

    private static AntennaColumns Unnamed(Sheet sheet, List<int> used, int? antennas)
    {
        var others = used.FindAll(column => !IsAside(sheet, used, column));
        var isToldAll = antennas == used.Count && sheet.Header.Length == 0;
        var values = others.Count == 0 || isToldAll ? used : others;
        var complex = values.FindAll(column => sheet.Column(column).Any(cell => cell.IsComplex));
        var areWhole = complex.Count > 0 || values.Count == 1 || values.Count == antennas;
        var doubt = (complex.Count > 0, areWhole) switch
        {
            (true, _) => ColumnDoubts.AmongComplex(sheet, values.Except(complex)),
            (_, true) => ColumnDoubts.AboutGains(sheet, values),
            _ => ColumnDoubts.AboutPairs(sheet, values, isIndexed: values.Count < used.Count),
        };
        if (doubt is not null)
        {
            throw new BadFileException(sheet.FirstPlace + ",", "ambiguous: " + doubt, NameThem);
        }

        var found = areWhole
            ? values.Select(column => new Antenna(column, ImaginaryColumn: null))
            : values.Chunk(2).Select(pair => new Antenna(pair[0], pair[1]));
        return new AntennaColumns(found, sheet, used) { IsPairedByPlace = !areWhole };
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
        var isUnnamed = sheet.Header.Any(heading => heading.Bare.Length > 0) && name.Length == 0;
        var isLabels = cells.Count > 1 && cells.All(cell => cell.IsLabel);
        var isNamedSo = ColumnNames.Index().IsMatch(name) || ColumnNames.Notes().IsMatch(name);
        if (isNamedSo || (isFirst && (isUnnamed || isLabels)))
        {
            return true;
        }

        // Among an even number of real columns, one that counts may be a real part.
        var isOddOneOut = isFirst && used.Count % 2 == 1;
        return sheet.Counts(column) && (isOddOneOut || sheet.Sample.Any(row => row.Any(cell => cell.IsComplex)));
    }

    [GeneratedRegex("^((grand )?totals?|sum|summe|mean|average|avg|median|std):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    private IEnumerable<FieldError> UnitFaults(Sheet sheet)
    {
        const string Allowed = "none: polar values and decibels are not read, so give re and im";
        return
            from column in Used
            let unit = sheet.HeadingOf(column).Unit
            where !Units.Linear().IsMatch(Units.Spelt(unit))
            select FieldError.OfText($"{sheet.Name}: the unit of column {column + 1}", unit, Allowed);
    }

    /// <summary>One column with the whole value, or two with its parts.</summary>
    private readonly record struct Antenna(int Column, int? ImaginaryColumn)
    {
        public int[] Columns => ImaginaryColumn is { } imaginary ? [Column, imaginary] : [Column];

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
