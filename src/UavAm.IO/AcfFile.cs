namespace UavAm.IO;

/// <summary>Reads a measured autocorrelation. docs/input.md has the formats and the rules.</summary>
public static class AcfFile
{
    /// <summary>The table, with its ages in milliseconds.</summary>
    public static Either<PlanError, Reading<ValueList<AcfRow>>> Read(InputFile file) =>
        OpenFile.Read(file, open => Table(ParsedFile.Of(open, wantsChannel: false)));

    private static Either<PlanError, Reading<ValueList<AcfRow>>> Table(ParsedFile parsed) =>
        from table in AcfTable.Of(parsed.Numbers.AsSheet())
        let report = parsed.Report() with { Columns = table.Columns, Unit = table.Unit }
        select new Reading<ValueList<AcfRow>>(table.Rows, report);
}
