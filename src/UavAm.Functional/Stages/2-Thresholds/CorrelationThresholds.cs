namespace UavAm.Functional;

/// <summary>Stage 2: C_n of (5), the least correlation at which a rate meets the threshold at maximum power.</summary>
public sealed record CorrelationThresholds
{
    // Enough for the faintest channel; a mode that fails even here is held back by the estimation error.
    private const double UnlimitedSnr = 1e80;

    private CorrelationThresholds(Problem problem, ValueList<ModeLoss> losses)
    {
        Problem = problem;
        Losses = losses;
    }

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    public ValueList<(int Rate, Correlation Correlation)> Values =>
        [.. Losses.Select(each => (Problem.Solvers[each.Mode].Mode.Bits, Problem.Model.CorrelationOf(each.Loss)))];

    internal Problem Problem { get; }

    internal ValueList<ModeLoss> Losses { get; }

    /// <summary>Solves bound = threshold for C, by bisection, for each rate that holds at C = 1.</summary>
    public static Either<PlanError, CorrelationThresholds> Bisect(LinkBudget link)
    {
        if (link?.Problem is not { } problem)
        {
            return InvalidInput.Missing(nameof(link));
        }

        var losses = Find(problem.Solvers, problem.Radio, new ModeLoss[problem.Solvers.Length]);
        return losses.IsEmpty ? WhyNoModeHolds(problem) : new CorrelationThresholds(problem, [.. losses]);
    }

    /// <summary>Each mode that holds for a fresh estimate, with its threshold, in the caller's memory.</summary>
    internal static Span<ModeLoss> Find(ModeSolver[] solvers, Radio radio, Span<ModeLoss> losses)
    {
        var count = 0;
        for (var mode = 0; mode < solvers.Length; mode++)
        {
            // How much power is of use depends on the loss (docs/mathematics.md §7). Where that is less than the
            // maximum, a first answer gives the power for the second.
            var solver = solvers[mode];
            var useful = solver.Useful(radio, loss: 0);
            var found = solver.TolerableLoss(useful);
            if (useful.Snr < radio.Snr && found is { } first)
            {
                found = solver.TolerableLoss(solver.Useful(radio, first));
            }

            if (found is { } loss)
            {
                losses[count] = new(mode, solver.Mode.Throughput, loss);
                count++;
            }
        }

        return losses[..count];
    }

    /// <summary>In a built-in family of uncoded modes, each needs more SNR than the first.</summary>
    private static PlanError WhyNoModeHolds(Problem problem)
    {
        var radio = problem.Radio;
        var getHarder = !problem.Scenario.IsCoded && problem.Scenario.Settings.Modulation != Modulation.Custom;
        var sturdiest = getHarder ? problem.Solvers[..1] : problem.Solvers;
        var reason = Invariant($"at {radio.EstimationError}, no allowed rate meets the threshold at any SNR");
        return sturdiest.Min(solver => solver.LeastFreshSnr(radio with { Snr = UnlimitedSnr })) is { } neededSnr
            ? new LinkTooWeak(Decibels.FromRatio(neededSnr / radio.Snr))
            : new NothingToSend("estimation_error", reason);
    }

    /// <summary>A mode that a fresh estimate carries.</summary>
    /// <param name="Mode">Its place among the problem's solvers.</param>
    /// <param name="Throughput">What a symbol of it adds to the average rate.</param>
    /// <param name="Loss">The most that it tolerates, which is 1 − C_n² in the paper.</param>
    internal readonly record struct ModeLoss(int Mode, double Throughput, double Loss);
}
