namespace UavAm.IO;

/// <summary>A batch. A table has one estimate to a row, unless the number of antennas says not.</summary>
internal static class ManyEstimates
{
    public static EstimateRows RowsOf(INumbers numbers, int? antennas)
    {
        var rows = numbers is NumberArray array
            ? AntennaAxis.RowsOf(array, antennas ?? array.StatedAntennas)
            : InSheet(numbers.AsSheet(), antennas);
        return rows.Antennas <= Limits.Antennas ? rows : throw new BadFileException(
            numbers.Name, $"{rows.Antennas} antennas wide", $"at most {Limits.Antennas} antennas wide");
    }

    private static EstimateRows InSheet(Sheet sheet, int? antennas)
    {
        var columns = AntennaColumns.Of(sheet, antennas);
        if (LongKeys.Of(sheet, columns) is { } keys)
        {
            var frames = LongTable.RowsOf(sheet, columns, keys);
            return frames.Antennas == (antennas ?? frames.Antennas) ? frames : throw Mismatch(sheet, frames, antennas);
        }

        var rows = columns.RowsOf(sheet);
        return antennas switch
        {
            null => rows with { MayBeTransposed = true },
            { } asked when asked == rows.Antennas => rows,
            { } asked when rows.Antennas == 1 =>
                rows with { Antennas = asked, Estimates = Cut(rows, asked, sheet.Name) },
            { } asked => columns.IsPairedByPlace ? throw Mismatch(sheet, rows, asked) : Transposed(sheet, rows, asked),
        };
    }

    /// <summary>A single column is a vector.</summary>
    private static IEnumerable<EstimateRows.Pending> Cut(EstimateRows rows, int antennas, string name) =>
        from run in rows.Estimates.Chunk(antennas)
        select new EstimateRows.Pending(() => run.Length == antennas
            ? EstimateRows.Joined(run)
            : InvalidInput.Of(
                new($"{name}: the last estimate", $"{run.Length} values long", $"one of {antennas} antennas")));

    /// <summary>One antenna to a row, and one estimate to a column.</summary>
    private static EstimateRows Transposed(Sheet sheet, EstimateRows rows, int antennas)
    {
        var fits = (long)antennas * rows.Antennas <= ReadLimits.ValuesInMemory;
        var all = fits ? rows.First(antennas + 1) : [];
        var columns =
            from column in Enumerable.Range(0, rows.Antennas)
            select new EstimateRows.Pending(() => all.Select(row => row[column]).ToArray());
        return all.Count == antennas
            ? rows with { Antennas = antennas, Estimates = columns, Columns = [] }
            : throw Mismatch(sheet, rows, antennas);
    }

    private static BadFileException Mismatch(Sheet sheet, EstimateRows rows, int? asked) =>
        new(sheet.Name, $"a table of {rows.Antennas} antennas in a row", $"one of {asked}, as `antennas` says");
}
