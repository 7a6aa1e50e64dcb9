namespace UavAm.Cli;

/// <summary>One point of a sweep.</summary>
/// <param name="Keys">The values of the varied keys.</param>
/// <param name="AverageRate">The plan's average rate, if there is a plan.</param>
/// <param name="FixedRate">That of the best single modulation.</param>
/// <param name="Figures">The rest of its row.</param>
internal sealed record SweepPoint(Field[] Keys, double? AverageRate, double? FixedRate, Field[] Figures)
{
    public static readonly Column[] Columns =
    [
        "average_rate",
        "frame_s",
        "stepped_mean_dbm",
        "best_fixed_rate",
        "best_fixed_average_rate",
        "gain_over_fixed",
        "reason",
    ];

    public static SweepPoint Of(Field[] keys, Either<PlanError, Scenario> scenario) =>
        scenario.Bind(Planner.Policy).Match(
            Right: policy => Of(keys, policy),
            Left: error => new(keys, null, null, [.. new Field[Columns.Length - 1], error.Message]));

    private static SweepPoint Of(Field[] keys, PowerPolicy policy)
    {
        var average = policy.Frame.AverageRate;
        var (fixedRate, fixedAverage) = policy.Frame.BestFixed;
        var gain = average / fixedAverage;
        var frameS = policy.Frame.FrameS;
        Field[] figures = [average, frameS, policy.SteppedMeanDbm, fixedRate, fixedAverage, gain, Field.None];
        return new(keys, average, fixedAverage, figures);
    }
}
