namespace UavAm.IO;

/// <summary>One sample as a log has it.</summary>
/// <param name="Sample">Its time, and its velocity if that is valid.</param>
/// <param name="Resets">A number that changes whenever the estimator's velocity is reset.</param>
/// <param name="IsValid">Whether the velocity is there, finite and not marked invalid.</param>
/// <param name="IsOnGround">Whether the drone had landed.</param>
internal readonly record struct LogRecord(MotionSample Sample, int Resets, bool IsValid, bool IsOnGround = false)
{
    /// <summary>With the flags and the counters of <see cref="VelocityFields"/>.</summary>
    public static LogRecord Of(double timeS, Vector3D velocity, bool isMarkedValid, double xyResets, double zResets) =>
        new(new(timeS, velocity), (int)(xyResets + 65536 * zResets), isMarkedValid && double.IsFinite(velocity.Length));
}
