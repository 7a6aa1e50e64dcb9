using System.Numerics;

namespace UavAm.IO;

/// <summary>Step 3 for a file that should hold one estimate, as a row or as a column.</summary>
internal static class OneEstimate
{
    private const string RowOrColumn = "one estimate, as a row or a column; 'uavam batch' plans many estimates";

    public static Either<PlanError, EstimateRows> RowsOf(INumbers numbers, int? antennas) =>
        numbers is NumberArray array ? InArray(array, antennas) : InSheet(numbers.AsSheet(), antennas);

    public static Either<PlanError, Complex[]> Only(EstimateRows rows, string name, int? antennas)
    {
        var estimates = rows.Estimates.Take(2).Select(read => read()).Gather();
        return estimates.Bind<Complex[]>(all => all switch
        {
            not [_] => Refusal.Of(name, $"a table of several estimates of {rows.Antennas} antennas", RowOrColumn),
            [var one] when antennas is { } asked && one.Length != asked =>
                Refusal.Of(name, $"an estimate of {one.Length} antennas", $"one of {asked}, as --antennas says"),
            [var one] => one,
        });
    }

    private static Either<PlanError, EstimateRows> InArray(NumberArray array, int? antennas)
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
            return Refusal.Of(array.Name, NumberArray.Describe(array.Shape), RowOrColumn);
        }

        if (array.Total > Limits.Antennas)
        {
            return TooLong(array.Name);
        }

        var rows = EstimateRows.Of((int)array.Total, array.Runs((int)array.Total, stride: 1), array.Name);
        return rows with { StatesImaginaryParts = array.IsComplex };
    }

    private static Either<PlanError, EstimateRows> InSheet(Sheet sheet, int? antennas) =>
        AntennaColumns.Of(sheet, sheet.Sample.Count == 1 ? antennas : null).Bind(columns =>
        {
            if (LongKeys.Of(sheet, columns) is { } keys)
            {
                return LongTable.RowsOf(sheet, columns, keys);
            }

            if (columns.Count > Limits.Antennas)
            {
                return AntennaColumns.TooWide(sheet);
            }

            return columns.Count == 1 ? DownColumn(columns.RowsOf(sheet), sheet.Name) : columns.RowsOf(sheet);
        });

    private static Either<PlanError, EstimateRows> DownColumn(EstimateRows rows, string name) =>
        EstimateRows.Joined(rows.Estimates.Take(Limits.Antennas + 1)).Bind<EstimateRows>(estimate =>
            estimate.Length > Limits.Antennas
                ? TooLong(name)
                : rows with { Antennas = estimate.Length, Estimates = [new(() => estimate)] });

    private static PlanError TooLong(string name) =>
        Refusal.Of(name, "too long", $"at most {Limits.Antennas} antennas");
}
