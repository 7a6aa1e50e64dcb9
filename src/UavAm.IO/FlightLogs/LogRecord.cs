namespace UavAm.IO;

/// <summary>One sample as a log has it.</summary>
/// <param name="Sample">Its time, and its velocity if that is valid.</param>
/// <param name="Resets">A number that changes whenever the estimator's velocity is reset.</param>
/// <param name="IsValid">Whether the velocity is there, finite and not marked invalid.</param>
/// <param name="IsOnGround">Whether the drone had landed.</param>
internal readonly record struct LogRecord(MotionSample Sample, int Resets, bool IsValid, bool IsOnGround = false)
{
    // The fields of PX4's vehicle_local_position that say whether a velocity counts.
    public const string XyValid = "v_xy_valid";
    public const string ZValid = "v_z_valid";
    public const string XyResets = "vxy_reset_counter";
    public const string ZResets = "vz_reset_counter";

    /// <summary>A number that changes wherever some of the file was lost, or the clock stepped back.</summary>
    public int Breaks { get; init; }

    /// <summary>Whether it has the time of the sample before it.</summary>
    public bool IsRepeat { get; init; }

    public static LogRecord Of(double timeS, Vector3D velocity, bool isMarkedValid, double xyResets, double zResets)
    {
        var isValid = isMarkedValid && double.IsFinite(timeS) && double.IsFinite(velocity.Length);
        return new(new(timeS, velocity), (int)(xyResets + 65536 * zResets), isValid);
    }

    /// <summary>Holds whatever a log repeats to the limit on its samples.</summary>
    public static void AddTo<T>(List<T> all, T item, string name) => all.Add(all.Count < Motion.MostSamples
        ? item
        : throw new BadFileException(name, "too long", $"at most {Motion.MostSamples} samples"));
}
