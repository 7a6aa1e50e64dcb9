namespace UavAm.IO;

/// <summary>An exporter's frames of reference. A log gives one by its number, or by its name.</summary>
/// <param name="Prefix">What may stand before a name.</param>
/// <param name="Names">The names of each number, from 0. Those that turn with the drone start with BODY.</param>
internal sealed record Frames(string Prefix, string[] Names)
{
    /// <summary>MAV_FRAME of MAVLink's common messages. ROS calls the last of the body's frames base_link.</summary>
    public static Frames Mavlink { get; } = new(
        "MAV_FRAME_",
        [
            "GLOBAL", "LOCAL_NED", "MISSION", "GLOBAL_RELATIVE_ALT", "LOCAL_ENU", "GLOBAL_INT",
            "GLOBAL_RELATIVE_ALT_INT", "LOCAL_OFFSET_NED", "BODY_NED", "BODY_OFFSET_NED", "GLOBAL_TERRAIN_ALT",
            "GLOBAL_TERRAIN_ALT_INT", "BODY_FRD", "BODY_FLU RESERVED_13 base_link", "MOCAP_NED RESERVED_14",
            "MOCAP_ENU RESERVED_15", "VISION_NED RESERVED_16", "VISION_ENU RESERVED_17", "ESTIM_NED RESERVED_18",
            "ESTIM_ENU RESERVED_19", "LOCAL_FRD", "LOCAL_FLU",
        ]);

    /// <summary>Those of PX4's VehicleOdometry, with the names of today and of version 1.13.</summary>
    public static Frames Px4 { get; } = new(
        "VELOCITY_FRAME_",
        ["UNKNOWN LOCAL_FRAME_NED", "NED LOCAL_FRAME_FRD", "FRD LOCAL_FRAME_OTHER", "BODY_FRD BODY_FRAME_FRD"]);

    public string Allowed => Invariant($"a frame's number from 0 to {Names.Length - 1}, or its name, such as ")
        + Prefix + "BODY_FRD";

    private Dictionary<string, int> Numbers => field ??= (
        from each in Names.Index()
        from name in each.Item.Split(' ')
        from spelling in new[] { name, Prefix + name }
        select (spelling, each.Index)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell's frame turns with the drone; null if it is not known. A missing one does not.</summary>
    public bool? IsOfBody(Cell cell) => cell.Kind switch
    {
        CellKind.Empty or CellKind.NotFinite => false,
        CellKind.Text => Numbers.TryGetValue(cell.Text.Trim(), out var number) ? IsOfBody(number) : null,
        _ => IsOfBody(cell.Value.Real),
    };

    private bool? IsOfBody(double number) => double.IsInteger(number) && number >= 0 && number < Names.Length
        ? Names[(int)number].StartsWith("BODY", StringComparison.Ordinal)
        : null;
}
