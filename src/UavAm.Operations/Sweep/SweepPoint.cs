namespace UavAm.Operations;

/// <summary>One point of a sweep.</summary>
/// <param name="Keys">The values of the varied keys.</param>
/// <param name="Figures">The rest of its row.</param>
internal sealed record SweepPoint(Field[] Keys, Field[] Figures)
{
    private static readonly Column[] FrameColumns =
    [
        "average_rate", "frame_s", "stepped_mean_dbm", "best_fixed_rate", "best_fixed_average_rate", "gain_over_fixed",
    ];

    public static Column[] Columns { get; } = [.. FrameColumns, "reason", .. EnergyFields.Columns];

    public static SweepPoint Of(Field[] keys, Either<PlanError, Scenario> scenario) =>
        scenario.Bind(Planner.Policy).Match(
            Right: policy => Of(keys, policy),
            Left: error => new(keys, [.. new Field[FrameColumns.Length], error.Message, .. EnergyFields.None]));

    /// <summary>None where there is no plan.</summary>
    public double? Figure(string key) => Figures[Array.FindIndex(Columns, column => column.Key == key)].Number;

    private static SweepPoint Of(Field[] keys, PowerPolicy policy)
    {
        var average = policy.Frame.AverageRate;
        var (fixedRate, fixedAverage) = policy.Frame.BestFixed;
        var gain = average / fixedAverage;
        Field[] figures = [average, policy.Frame.FrameS, policy.SteppedMeanDbm, fixedRate, fixedAverage, gain];
        return new(keys, [.. figures, Field.None, .. EnergyFields.Of(policy.Energy)]);
    }
}
