namespace UavAm.Simulation;

/// <summary>What a rule decides on a running link.</summary>
/// <param name="Steps">In order of age, on the slots that are to be decided. Each has a mode's number.</param>
/// <param name="IsEstimateDue">
/// Whether to estimate again. It counts for nothing while an estimate is on its way.
/// </param>
public sealed record Grant(ValueList<PlanStep> Steps, bool IsEstimateDue = false);
