namespace UavAm.IO;

/// <summary>The fields of PX4's vehicle_local_position that say whether a velocity counts.</summary>
internal static class VelocityFields
{
    public const string XyValid = "v_xy_valid";
    public const string ZValid = "v_z_valid";
    public const string XyResets = "vxy_reset_counter";
    public const string ZResets = "vz_reset_counter";
}
