namespace UavAm.Simulation;

/// <summary>A step's simulated error rate at its end. For a coded step it is that of blocks.</summary>
/// <param name="Step">The step.</param>
/// <param name="UnionBound">The bound that the plan relies on there, or the outage.</param>
/// <param name="Simulated">What the simulation found.</param>
public sealed record FlownStep(PlanStep Step, double UnionBound, BerEstimate Simulated);
