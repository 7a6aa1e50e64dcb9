using System.Numerics;

namespace UavAm.Cli;

/// <summary>Channel estimates in files.</summary>
internal static class ChannelFile
{
    /// <summary>One estimate, as a row or as a column.</summary>
    public static Either<PlanError, ValueList<Complex>> Estimate(Files files, string nameOrPath)
    {
        if (Channel.Named(nameOrPath).ToNullable() is { } named)
        {
            return named;
        }

        if (nameOrPath != "-" && !Path.Exists(Sheets.FileOf(nameOrPath)))
        {
            return InvalidInput.Of(FieldError.OfText("channel", nameOrPath, "case1, case2 or a file that exists"));
        }

        return BadFileException.Catch(() => Sheets.Open(files, nameOrPath).Bind(Read));
    }

    /// <summary>One estimate to a row.</summary>
    public static Either<PlanError, EstimateSource> Estimates(Files files, string path, int? antennas) =>
        from sheet in BadFileException.Catch(() => Sheets.Open(files, path, rowLength: antennas))
        from columns in ColumnsOfBatch(sheet)
        from source in Source(sheet, columns, antennas)
        select source;

    public static Either<PlanError, ValueList<Complex>> Read(Sheet sheet) =>
        from rows in sheet.IsWrapped ? Unwrapped(sheet) : Vector(sheet)
        from estimate in Joined(sheet, rows)
        select estimate;

    private static Either<PlanError, AntennaColumns> ColumnsOfBatch(Sheet sheet)
    {
        const string Allowed = "a table with one estimate to a row; for a binary file, give --antennas";
        return sheet.IsWrapped ? Files.Fault(sheet.Name, "one long vector", Allowed) : AntennaColumns.Of(sheet);
    }

    private static Either<PlanError, EstimateSource> Source(Sheet sheet, AntennaColumns columns, int? antennas)
    {
        var field = $"{sheet.Name}: the number of antennas in a row";
        var faults = FieldError.Outside(field, columns.Count, antennas ?? 1, antennas ?? Limits.Antennas);
        var estimates = sheet.Rows.Select(row => new Func<Either<PlanError, Complex[]>>(() => columns.Read(row)));
        return InvalidInput.Or(faults, () => new EstimateSource(columns.Count, estimates));
    }

    private static Either<PlanError, List<Complex[]>> Vector(Sheet sheet) => AntennaColumns.Of(sheet).Bind(columns =>
    {
        var mostRows = columns.Count > 1 ? Sheet.SampleSize : Limits.Antennas + 1;
        var rows = sheet.Rows.Take(mostRows).Select(columns.Read).Gather();
        if (columns.Count > 1 && rows.Exists(all => all.Count > 1))
        {
            var given = $"a table with {columns.Count} antennas in each of several rows";
            return Files.Fault(sheet.Name, given, "one row or one column; 'uavam batch' plans many estimates");
        }

        return rows;
    });

    /// <summary>Each line of a wrapped vector has columns of its own.</summary>
    private static Either<PlanError, List<Complex[]>> Unwrapped(Sheet sheet)
    {
        var rows =
            from row in sheet.Rows.Take(Limits.Antennas + 1)
            select AntennaColumns.Of(new Sheet(sheet.Name, header: [], [row])).Bind(columns => columns.Read(row));
        return rows.Gather();
    }

    private static Either<PlanError, ValueList<Complex>> Joined(Sheet sheet, List<Complex[]> rows) =>
        rows.Sum(row => row.Length) > Limits.Antennas
            ? Files.Fault(sheet.Name, "too long", $"at most {Limits.Antennas} antennas")
            : ValueList.Create<Complex>([.. rows.SelectMany(row => row)]);
}
