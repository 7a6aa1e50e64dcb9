namespace UavAm.Functional;

/// <summary>One step of a plan against a flight log.</summary>
/// <param name="Step">The step.</param>
/// <param name="Bound">At its end, the mean over the log's moves of the chance that its limit is on.</param>
/// <param name="Holds">Whether that is at most the threshold.</param>
/// <param name="Direction">The line of sight that it is for, at unit length.</param>
/// <param name="Headroom">
/// The factor by which every move could grow before the step fails: under 1 if it does, and at most 100.
/// </param>
public sealed record ReplayedStep(PlanStep Step, double Bound, bool Holds, Vector3D Direction, double Headroom);
