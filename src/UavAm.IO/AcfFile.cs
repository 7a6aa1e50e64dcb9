namespace UavAm.IO;

/// <summary>Reads how a channel ages, as a table. docs/input.md has the formats and the rules.</summary>
public static class AcfFile
{
    // Dividing by C(0) in single precision can leave C this far past 1.
    private const double Rounding = 1e-6;

    /// <summary>A measured autocorrelation, with its ages in milliseconds.</summary>
    public static Either<PlanError, Reading<ValueList<AcfRow>>> Read(InputFile file) =>
        Read(file, AgeTable.OfCorrelations, RowOf, (row, place, beforeMs) => row.Faults(place, beforeMs));

    /// <summary>A measured drift, in milliseconds and millimetres.</summary>
    public static Either<PlanError, Reading<ValueList<DriftRow>>> ReadDrift(InputFile file) =>
        Read(file, AgeTable.OfDrifts, DriftOf, (row, place, beforeMs) => row.Faults(place, beforeMs));

    private static DriftRow DriftOf(AgeTable.Row row) => new(row.AgeMs, row.Value);

    private static AcfRow RowOf(AgeTable.Row row) =>
        new(row.AgeMs, Math.Abs(row.Value) is > 1 and <= 1 + Rounding ? Math.Sign(row.Value) : row.Value);

    private static Either<PlanError, Reading<ValueList<T>>> Read<T>(
        InputFile file,
        AgeTable table,
        Func<AgeTable.Row, T> make,
        Func<T, string, double?, IEnumerable<FieldError>> faultsOf) =>
        OpenFile.Read(file, open =>
        {
            var (rows, report) = table.Read(ParsedFile.Of(open, wantsChannel: false));
            var faults = rows.SelectMany((row, i) => faultsOf(make(row), row.Place, i > 0 ? rows[i - 1].AgeMs : null));
            return InvalidInput.Or(faults.Take(1), () => new Reading<ValueList<T>>([.. rows.Select(make)], report));
        });
}
