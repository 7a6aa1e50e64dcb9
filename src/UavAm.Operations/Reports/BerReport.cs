namespace UavAm.Operations;

/// <summary>The error rates at one point, in each format.</summary>
internal sealed record BerReport(string Name, double SnrDb, OperatingPoint Point, BerEstimate? Simulated = null)
    : Report
{
    private static readonly Column[] Columns = ["snr_db", "union_bound", "exact", "psk_approximation"];

    private Field[] Figures => [SnrDb, Point.UnionBound, Point.Exact, Point.PskApproximation];

    protected override void WriteMembers(JsonOutput json)
    {
        json.Members(Columns, Figures);
        json.Member("simulated", EstimateFields.Columns, EstimateFields.OrNull(Simulated));
    }

    protected override Rows CsvRows()
    {
        var simulated = EstimateFields.OrNull(Simulated) ?? new Field[EstimateFields.Columns.Length];
        return new([.. Columns, .. EstimateFields.Columns], [[.. Figures, .. simulated]]);
    }

    protected override void WriteTable(TextWriter output) =>
        Tables.Facts(output, $"{Name} at Es/N0 = {SnrDb:0.00} dB", Facts());

    private IEnumerable<Tables.Fact> Facts()
    {
        yield return new("Union bound (10)", $"{Point.UnionBound:0.0000e0}");
        if (Point.Exact is { } exact)
        {
            yield return new("Exact, for detector (9)", $"{exact:0.0000e0}");
        }

        if (Point.PskApproximation is { } approximation)
        {
            yield return new("PSK approximation (16)", $"{approximation:0.0000e0}");
        }

        if (Simulated is { } run)
        {
            var stop = $"in {run.Seconds:0.00} s; stopped by: {Names.Key(run.StoppedBy)}";
            yield return run.Ber > 0
                ? new("Simulated", $"{run.Ber:0.0000e0}", $"95 % interval {run.Low:0.0000e0} to {run.High:0.0000e0}")
                : new("Simulated", $"< {run.High:0.00e0}", "the upper limit of the 95 % interval");
            yield return new("Symbols", $"{run.Symbols}", stop);
            yield return new("Bit errors", $"{run.BitErrors}");
        }
    }
}
