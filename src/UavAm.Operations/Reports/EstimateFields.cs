namespace UavAm.Operations;

/// <summary>A simulated error rate, for programs and for people.</summary>
internal static class EstimateFields
{
    /// <summary>Those that depend on the seed alone.</summary>
    public static readonly Column[] CountColumns = ["ber", "low", "high", "symbols", "bit_errors"];

    public static readonly Column[] Columns = [.. CountColumns, "seconds", "stopped_by"];

    public static Field[] Counts(BerEstimate run) => [run.Ber, run.Low, run.High, run.Symbols, run.BitErrors];

    public static Field[] Of(BerEstimate run) => [.. Counts(run), run.Seconds, Names.Key(run.StoppedBy)];

    public static Field[]? OrNull(BerEstimate? run) => run is null ? null : Of(run);

    public static string Text(BerEstimate run) =>
        run.Ber > 0 ? $"{run.Ber:0.000e0} ({run.Low:0.00e0} to {run.High:0.00e0})" : $"below {run.High:0.0e0}";
}
