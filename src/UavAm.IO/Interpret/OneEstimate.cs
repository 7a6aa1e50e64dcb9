namespace UavAm.IO;

/// <summary>A file that should hold one estimate, as a row or as a column.</summary>
internal static class OneEstimate
{
    private const string RowOrColumn = "one estimate, as a row or a column; 'uavam batch' plans many estimates";

    public static Reading<ValueList<Complex>> Read(ParsedFile parsed, ChannelOptions options)
    {
        var numbers = parsed.Numbers;
        var asked = options.Antennas;
        var rows = numbers is NumberArray array ? InArray(array, asked) : InSheet(numbers.AsSheet(), asked);
        var estimate = rows.First(2) switch
        {
            not [_] => throw new BadFileException(
                numbers.Name, $"a table of several estimates of {rows.Antennas} antennas", RowOrColumn),
            [var one] when one.Length != (asked ?? one.Length) => throw new BadFileException(
                numbers.Name, $"an estimate of {one.Length} antennas", $"one of {asked}, as `antennas` says"),
            [var one] => one,
        };
        var tally = default(PowerTally).With(estimate);
        var scaled = PowerTally.Scaled(estimate, tally.Scale(numbers.Name, rows, options));
        return new(scaled, tally.Into(rows.Into(parsed.Report()), options.Normalise));
    }

    private static EstimateRows InArray(NumberArray array, int? antennas)
    {
        // A real matrix is a table: columns of parts, after any index. So is a row of two numbers.
        var mayBeParts = !array.IsComplex && array.StatedAntennas is null;
        var isMatrix = array.LongAxes.Length == 2 && (array.Shape.Length < 4 || antennas is not null);
        if (mayBeParts && array.Total > 0 && (isMatrix || (array.Shape is [1, 2] && antennas != 2)))
        {
            return InSheet(array.AsSheet(), antennas);
        }

        if (array.LongAxes.Length > 1 || array.Total == 0)
        {
            throw new BadFileException(array.Name, NumberArray.Describe(array.Shape), RowOrColumn);
        }

        if (array.Total > Limits.Antennas)
        {
            throw TooLong(array.Name);
        }

        var rows = EstimateRows.Of((int)array.Total, array.Runs((int)array.Total, stride: 1), array.Name);
        return rows with { StatesImaginaryParts = array.IsComplex };
    }

    private static EstimateRows InSheet(Sheet sheet, int? antennas)
    {
        var columns = AntennaColumns.Of(sheet, sheet.Sample.Count == 1 ? antennas : null);
        return LongKeys.Of(sheet, columns) switch
        {
            { } keys => LongTable.RowsOf(sheet, columns, keys),
            _ when columns.Count > Limits.Antennas => throw AntennaColumns.TooWide(sheet),
            _ => columns.Count == 1 ? DownColumn(columns.RowsOf(sheet), sheet.Name) : columns.RowsOf(sheet),
        };
    }

    private static EstimateRows DownColumn(EstimateRows rows, string name)
    {
        Complex[] estimate = [.. rows.First(Limits.Antennas + 1).Select(row => row[0])];
        return estimate.Length <= Limits.Antennas
            ? rows with { Antennas = estimate.Length, Estimates = [new(() => estimate)] }
            : throw TooLong(name);
    }

    private static BadFileException TooLong(string name) =>
        new(name, "too long", $"at most {Limits.Antennas} antennas");
}
