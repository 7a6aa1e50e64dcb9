using System.Numerics;

namespace UavAm.IO;

/// <summary>Step 3 for a batch. A table has one estimate to a row, unless the number of antennas says not.</summary>
internal static class ManyEstimates
{
    public static Either<PlanError, EstimateRows> RowsOf(INumbers numbers, int? antennas)
    {
        var found = numbers is NumberArray array
            ? AntennaAxis.RowsOf(array, antennas ?? array.StatedAntennas)
            : InSheet(numbers.AsSheet(), antennas);
        return found.Bind<EstimateRows>(rows => rows.Antennas > Limits.Antennas
            ? Refusal.Of(numbers.Name, $"{rows.Antennas} antennas wide", $"at most {Limits.Antennas} antennas wide")
            : rows);
    }

    private static Either<PlanError, EstimateRows> InSheet(Sheet sheet, int? antennas) =>
        AntennaColumns.Of(sheet, antennas).Bind(columns =>
        {
            if (LongKeys.Of(sheet, columns) is { } keys)
            {
                return LongTable.RowsOf(sheet, columns, keys).Bind<EstimateRows>(frames =>
                    frames.Antennas == (antennas ?? frames.Antennas) ? frames : Mismatch(sheet, frames, antennas));
            }

            var rows = columns.RowsOf(sheet);
            if (antennas is not { } asked || asked == rows.Antennas)
            {
                return rows with { MayBeTransposed = antennas is null };
            }

            if (rows.Antennas == 1)
            {
                return rows with { Antennas = asked, Estimates = Cut(rows, asked, sheet.Name) };
            }

            return columns.IsPairedByPlace ? Mismatch(sheet, rows, asked) : Transposed(sheet, rows, asked);
        });

    /// <summary>A single column is a vector.</summary>
    private static IEnumerable<PendingEstimate> Cut(EstimateRows rows, int antennas, string name) =>
        from run in rows.Estimates.Chunk(antennas)
        select new PendingEstimate(() => run.Length == antennas
            ? EstimateRows.Joined(run)
            : Refusal.Of($"{name}: the last estimate", $"{run.Length} values long", $"one of {antennas} antennas"));

    /// <summary>One antenna to a row, and one estimate to a column.</summary>
    private static Either<PlanError, EstimateRows> Transposed(Sheet sheet, EstimateRows rows, int antennas)
    {
        if ((long)antennas * rows.Antennas > ReadLimits.ValuesInMemory)
        {
            return Mismatch(sheet, rows, antennas);
        }

        var table = rows.Estimates.Take(antennas + 1).Select(read => read()).Gather();
        return table.Bind<EstimateRows>(all => all.Count == antennas
            ? rows with { Antennas = antennas, Estimates = Columns(all), Columns = [] }
            : Mismatch(sheet, rows, antennas));

        IEnumerable<PendingEstimate> Columns(List<Complex[]> all) =>
            from column in Enumerable.Range(0, rows.Antennas)
            select new PendingEstimate(() => all.Select(row => row[column]).ToArray());
    }

    private static PlanError Mismatch(Sheet sheet, EstimateRows rows, int? asked) =>
        Refusal.Of(sheet.Name, $"a table of {rows.Antennas} antennas in a row", $"one of {asked}, as --antennas says");
}
