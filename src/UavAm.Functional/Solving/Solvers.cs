namespace UavAm.Functional;

/// <summary>All that the reference planner and the prepared one do differently: one solves, and one looks up.</summary>
/// <param name="Modes">A solver for each mode, by its index.</param>
/// <param name="Ages">The autocorrelation's inverse.</param>
internal sealed record Solvers(IModeSolver[] Modes, IAgeSolver Ages)
{
    public static Solvers Exact(Problem problem, Envelope envelope) => new(ExactModes(problem), envelope);

    public static IModeSolver[] ExactModes(Problem problem) =>
        [.. problem.Modes.Rising.Select(mode => new RememberingSolver(problem.BoundOf(mode).Solve()))];
}
