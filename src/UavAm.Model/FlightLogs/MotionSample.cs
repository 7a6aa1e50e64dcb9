namespace UavAm.Model;

/// <summary>One sample of a flight log.</summary>
/// <param name="TimeS">On the log's own clock.</param>
/// <param name="Velocity">In metres a second.</param>
public readonly record struct MotionSample(double TimeS, Vector3D Velocity);
