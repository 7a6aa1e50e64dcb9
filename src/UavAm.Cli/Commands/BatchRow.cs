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

    /// <summary>Writes over a row of fields, since a batch has millions.</summary>
    public void WriteInto(Span<Field> row, long number)
    {
        ReadOnlySpan<Field> fields = Reason is null
            ? [number, Gain, Frame.MaxRate, Frame.FrameS, Frame.AverageRate, Frame.SteppedMeanDbm, Field.None]
            : [number, Gain, Field.None, Field.None, Field.None, Field.None, Reason];
        fields.CopyTo(row);
        (Reason is null ? EnergyFields.Of(Frame.Energy) : EnergyFields.None).CopyTo(row[fields.Length..]);
    }
}
