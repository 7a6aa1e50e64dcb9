namespace UavAm.Functional;

/// <summary>Stage 2: C_n of (5), the least correlation at which a rate meets the threshold at maximum power.</summary>
public sealed record CorrelationThresholds
{
    // Enough for the faintest channel; a mode that fails even here is held back by something else.
    private const double UnlimitedSnr = 1e80;

    private CorrelationThresholds(Problem problem, ValueList<ModeStaleness> stalenesses)
    {
        Problem = problem;
        Stalenesses = stalenesses;
    }

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    public ValueList<(int Rate, Correlation Correlation)> Values =>
    [
        .. from each in Stalenesses
           select (Problem.Solvers[each.Mode].Mode.Bits, Problem.Model.CorrelationOf(each.Staleness)),
    ];

    internal Problem Problem { get; }

    internal ValueList<ModeStaleness> Stalenesses { get; }

    /// <summary>Solves bound = threshold for C, by bisection, for each rate that holds at C = 1.</summary>
    public static Either<PlanError, CorrelationThresholds> Bisect(LinkBudget link)
    {
        if (link?.Problem is not { } problem)
        {
            return InvalidInput.Missing(nameof(link));
        }

        if (Mode.PastCapacity(problem.Scenario).ToArray() is [_, ..] impossible)
        {
            return new InvalidInput([.. impossible]);
        }

        var all = problem.Solvers.Select((_, mode) => Of(problem.Solvers, mode, problem.Radio));
        ValueList<ModeStaleness> holding = [.. all.OfType<ModeStaleness>()];
        return holding.Count == 0 ? WhyNoModeHolds(problem) : new CorrelationThresholds(problem, holding);
    }

    /// <summary>A mode's threshold; none if it fails for a fresh estimate.</summary>
    internal static ModeStaleness? Of(ModeSolver[] solvers, int mode, Radio radio)
    {
        // How much power is of use depends on the staleness (docs/mathematics.md §7). Where that is less than the
        // maximum, a first answer gives the power for the second.
        var solver = solvers[mode];
        var useful = solver.Useful(radio, staleness: 0);
        var found = solver.TolerableStaleness(useful);
        if (useful.Snr < radio.Snr && found is { } first)
        {
            found = solver.TolerableStaleness(solver.Useful(radio, first));
        }

        return found is { } staleness ? new(mode, solver.Mode.Throughput, staleness) : null;
    }

    private static PlanError WhyNoModeHolds(Problem problem)
    {
        if (NeededSnr(problem) is { } neededSnr)
        {
            return new LinkTooWeak(Decibels.FromRatio(neededSnr / problem.Radio.Snr));
        }

        // Each is taken away in turn, until a mode would hold. With none of them, only the bursts can be the cause.
        var link = problem.Scenario.Settings;
        (string Key, double Value, ScenarioSettings Without)[] flaws =
        [
            ("estimation_error", link.EstimationError, link with { EstimationError = 0 }),
            ("evm_percent", link.EvmPercent, link with { EstimationError = 0, EvmPercent = 0 }),
            ("linewidth_hz", link.LinewidthHz, link with { EstimationError = 0, EvmPercent = 0, LinewidthHz = 0 }),
        ];
        var causes =
            from flaw in flaws
            where NeededSnr(new(Scenario.Create(flaw.Without).Sure(), snrDb: 0)) is not null
            select (flaw.Key, flaw.Value);
        var (key, value) = causes.FirstOrDefault(("bursts_per_slot", link.BurstsPerSlot));
        return new NothingToSend(key, Invariant($"at {value}, no allowed rate meets the threshold at any SNR"));
    }

    /// <summary>In a built-in family of uncoded modes, each needs more SNR than the first.</summary>
    private static double? NeededSnr(Problem problem)
    {
        var getHarder = !problem.Scenario.IsCoded && problem.Scenario.Settings.Modulation != Modulation.Custom;
        var sturdiest = getHarder ? problem.Solvers[..1] : problem.Solvers;
        return sturdiest.Min(solver => solver.LeastFreshSnr(problem.Radio with { Snr = UnlimitedSnr }));
    }

    /// <summary>A mode that a fresh estimate carries.</summary>
    /// <param name="Mode">Its place among the problem's solvers.</param>
    /// <param name="Throughput">What a symbol of it adds to the average rate.</param>
    /// <param name="Staleness">The most that it tolerates, which is 1 − C_n² in the paper.</param>
    internal readonly record struct ModeStaleness(int Mode, double Throughput, double Staleness);
}
