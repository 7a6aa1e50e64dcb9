namespace UavAm.IO;

/// <summary>Which columns of a table of coded modes are the bits, the code rate and the SINR.</summary>
internal sealed partial class ModeColumns(Sheet sheet, int bits, int codeRate, int sinr)
{
    // The standard's tables give the code rate times this, and say so in their heading.
    private const int Scale = 1024;

    public ValueList<string> Titles => [sheet.TitleOf(bits), sheet.TitleOf(codeRate), sheet.TitleOf(sinr)];

    public static bool AreKnown(string[] names) =>
        names.Any(Bits().IsMatch) && names.Any(CodeRate().IsMatch) && names.Any(Sinr().IsMatch);

    /// <summary>By name; or with no names just those three, after any index.</summary>
    public static ModeColumns Of(Sheet sheet)
    {
        var used = sheet.UsedColumns();
        var found = sheet.Header.Length > 0
            ? [.. new[] { Bits(), CodeRate(), Sinr() }.SelectMany(Named)]
            : used[(used.Count == 4 && sheet.Counts(used[0]) ? 1 : 0)..];
        var areNamed = sheet.Header.Length == 0 || AreKnown([.. used.Select(sheet.NameOf)]);
        const string Allowed = "one with a row for each mode, and one column each of bits, code_rate and min_sinr_db";
        return found is [var bits, var codeRate, var sinr] && areNamed && sheet.Sample.Count > 0
            ? new(sheet, bits, codeRate, sinr)
            : throw new BadFileException(sheet.Name, "not a table of modes", Allowed);

        IEnumerable<int> Named(Regex names) => used.Where(column => names.IsMatch(sheet.NameOf(column)));
    }

    public CodedMode Read(SheetRow row)
    {
        var cells = Array.ConvertAll(row.Cells(), WithFraction);
        BadFileException.ThrowAny(
            row.Surplus(cells, 0, Math.Max(sheet.Header.Length - 1, sheet.UsedColumns()[^1])),
            row.Fault(cells, bits, "bits", mayBeComplex: false),
            row.Fault(cells, codeRate, "code rate", mayBeComplex: false),
            row.QuantityFault(cells, sinr, "SINR", unit => unit == "db", "dB"));
        var size = cells[bits].Value.Real;
        if (!double.IsInteger(size))
        {
            throw new BadFileException(FieldError.Of($"{row.Place}: bits", size, "a whole number"));
        }

        var scale = sheet.NameOf(codeRate).EndsWith($"{Scale}", StringComparison.Ordinal) ? Scale : 1;
        var mode = new CodedMode((int)size, cells[codeRate].Value.Real / scale, cells[sinr].Value.Real);
        BadFileException.ThrowAny(mode.Faults(row.Place));
        return mode;
    }

    /// <summary>A code rate is often written as 3/4.</summary>
    private static Cell WithFraction(Cell cell) => Fraction().Match(cell.Text) is { Success: true } parts
        ? new(CellKind.Real, Whole(parts.Groups[1]) / Whole(parts.Groups[2]), cell.Text)
        : cell;

    private static double Whole(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("^([0-9]{1,9}) ?/ ?([1-9][0-9]{0,8})$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^(bits|bitspersymbol|qm|modulationorder(qm)?)$")]
    private static partial Regex Bits();

    [GeneratedRegex("^((target)?cod(e|ing)rater?|r)(x?1024)?$")]
    private static partial Regex CodeRate();

    [GeneratedRegex("^((min|minimum|required)?si?nr(threshold)?(db)?|thresholddb)$")]
    private static partial Regex Sinr();
}
