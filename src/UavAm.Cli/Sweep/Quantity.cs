namespace UavAm.Cli;

/// <summary>A column of a sweep that can be drawn.</summary>
internal sealed record Quantity(string Key, string Title)
{
    public static IReadOnlyList<Quantity> All { get; } =
    [
        new("average_rate", "Average rate (bit/symbol)"),
        new("throughput_mbps", "Throughput (Mbit/s)"),
        new("energy_nj_per_bit", "Energy (nJ/bit)"),
        new("drawn_w", "Power drawn (W)"),
        new("stepped_mean_dbm", "Mean power while sending (dBm)"),
        new("frame_s", "Frame (s)"),
        new("gain_over_fixed", "Average rate over the best fixed one"),
    ];

    public static Quantity AverageRate => All[0];

    public static string Keys => string.Join(", ", All.Select(each => each.Key));

    /// <summary>None where the point has no plan.</summary>
    public double? Of(SweepPoint point) => point.Figure(Key);
}
