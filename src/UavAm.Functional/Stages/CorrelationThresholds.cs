namespace UavAm.Functional;

/// <summary>Stage 2: C_n of (5), the least correlation at which a rate meets the threshold at maximum power.</summary>
public sealed record CorrelationThresholds
{
    private CorrelationThresholds(Problem problem, Radio radio, ValueList<ModeLoss> losses)
    {
        Problem = problem;
        Radio = radio;
        Losses = losses;
    }

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    public ValueList<(int Rate, Correlation Correlation)> Values =>
        [.. Losses.Select(each => (each.Mode.Bits, Problem.CorrelationOf(each.Loss)))];

    internal Problem Problem { get; }

    internal Radio Radio { get; }

    internal ValueList<ModeLoss> Losses { get; }

    /// <summary>Solves bound = threshold for C, by bisection, for each rate that holds at C = 1.</summary>
    public static Either<PlanError, CorrelationThresholds> Bisect(LinkBudget link) =>
        link is null ? InvalidInput.Missing(nameof(link)) : Solve(link, Solvers.ExactModes(link.Problem));

    internal static Either<PlanError, CorrelationThresholds> Solve(LinkBudget link, IModeSolver[] modes)
    {
        var losses = Find(modes, link.Radio, new ModeLoss[modes.Length]);
        if (losses.IsEmpty)
        {
            return WhyNoPlan.NoModeHolds(link.Problem, link.Radio);
        }

        return new CorrelationThresholds(link.Problem, link.Radio, [.. losses]);
    }

    /// <summary>Each mode that holds for a fresh estimate, with its threshold, in the caller's memory.</summary>
    internal static Span<ModeLoss> Find(IModeSolver[] modes, Radio radio, Span<ModeLoss> losses)
    {
        var count = 0;
        foreach (var solver in modes)
        {
            if (AtUsefulPower(solver, radio) is { } loss)
            {
                losses[count] = new(solver.Bound.Mode, loss);
                count++;
            }
        }

        return losses[..count];
    }

    /// <summary>
    /// How much power is of use depends on the loss (docs/mathematics.md §7). Where that is less than the maximum,
    /// a first answer gives the power for the second.
    /// </summary>
    private static double? AtUsefulPower(IModeSolver solver, Radio radio)
    {
        var fresh = solver.Bound.Useful(radio, loss: 0);
        var first = solver.ThresholdLoss(fresh);
        return fresh.Snr < radio.Snr && first is { } loss
            ? solver.ThresholdLoss(solver.Bound.Useful(radio, loss))
            : first;
    }
}
