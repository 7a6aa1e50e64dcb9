namespace UavAm.Operations;

/// <summary>A column of a sweep that can be drawn.</summary>
internal sealed record Quantity(string Key, Caption Caption)
{
    public static IReadOnlyList<Quantity> All { get; } =
    [
        new("average_rate", new("average rate", "bit/symbol")),
        new("throughput_mbps", new("throughput", "Mbit/s")),
        new("energy_nj_per_bit", new("energy", "nJ/bit")),
        new("drawn_w", new("power drawn", "W")),
        new("stepped_mean_dbm", new("mean power while sending", "dBm")),
        new("frame_s", new("frame", "s")),
        new("gain_over_fixed", new("average rate over the best fixed one")),
    ];

    public static Quantity AverageRate => All[0];

    public static string Keys => string.Join(", ", All.Select(each => each.Key));

    /// <summary>None where the point has no plan.</summary>
    public double? Of(SweepPoint point) => point.Figure(Key);
}
