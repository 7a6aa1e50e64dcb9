namespace UavAm.Operations;

/// <summary>What became of one estimate.</summary>
/// <param name="Gain">‖h‖², or null if the row could not be read.</param>
/// <param name="Frame">Its figures.</param>
/// <param name="Reason">Why it has no plan, if it has none.</param>
internal readonly record struct BatchRow(double? Gain, FrameSummary Frame, string? Reason)
{
    public static readonly Column[] Columns =
    [
        "row", "channel_gain", "max_rate", "frame_s", "average_rate", "stepped_mean_dbm", "reason",
        .. EnergyFields.Columns,
    ];

    private Field[] Figures => [Frame.MaxRate, Frame.FrameS, Frame.AverageRate, Frame.SteppedMeanDbm];

    public static BatchRow Of(PreparedPlanner planner, Either<PlanError, ValueList<Complex>> read) => read.Match(
        Left: error => new BatchRow(Gain: null, Frame: default, error.Message),
        Right: estimate =>
        {
            // The figures need no buffer for the steps.
            var frame = planner.PlanInto(estimate.Span, steps: []);
            var reason = frame.StepCount > 0 ? null : ((PlanError)planner.Plan(estimate.Span)).Message;
            return new(Channel.Gain(estimate.Span), frame, reason);
        });

    public Field[] Fields(long number) => Reason is null
        ? [number, Gain, .. Figures, Field.None, .. EnergyFields.Of(Frame.Energy)]
        : [number, Gain, .. new Field[Figures.Length], Reason, .. EnergyFields.None];
}
