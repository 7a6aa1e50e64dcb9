namespace UavAm.Cli;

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

    public Field[] Fields(long number) => Reason is null
        ? [number, Gain, .. Figures, Field.None, .. EnergyFields.Of(Frame.Energy)]
        : [number, Gain, .. new Field[Figures.Length], Reason, .. EnergyFields.None];
}
