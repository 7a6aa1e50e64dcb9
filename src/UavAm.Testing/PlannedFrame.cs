namespace UavAm.Testing;

/// <summary>All that the laws need of a planner's answer. A planner of your own can make one.</summary>
/// <param name="Thresholds">The rates that a fresh estimate carries, in rising order.</param>
/// <param name="Steps">What is sent, in order of age.</param>
public sealed record PlannedFrame(ValueList<RateThreshold> Thresholds, ValueList<PlanStep> Steps);
