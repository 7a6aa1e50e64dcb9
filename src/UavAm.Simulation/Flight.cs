namespace UavAm.Simulation;

/// <summary>
/// Flies a plan with detector (9). The limits of the options apply to each step.
/// An interrupted flight returns the steps that it reached.
/// </summary>
public static class Flight
{
    private const double MostWobbleSteps = 1e6;

    /// <summary>Under (3), the model in which plans are proved.</summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderPaperModel(
        PlanDocument plan, RunOptions options, bool importance = false) =>
        from valid in RunOptions.Valid(options)
        from legs in Legs.Of(plan)
        select OneByOne(legs, valid, importance);

    /// <summary>
    /// With all antennas turned by the wobble's one phase, and a receiver that keeps its stale estimate (erratum 10).
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderCommonPhase(PlanDocument plan, RunOptions options) =>
        from valid in RunOptions.Valid(options)
        from legs in Legs.Of(plan)
        from wobble in WobbleOf(plan)
        select Together(legs, new UntrackedKernel(wobble, legs), valid.MaxSymbols, valid);

    /// <summary>
    /// The same channel with a decision-directed phase tracker, for a number of whole frames in place of the options'
    /// symbols.
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderTrackedCommonPhase(
        PlanDocument plan, long frames, RunOptions options) =>
        from valid in RunOptions.Valid(options)
        from count in InvalidInput.Or(FieldError.Outside(nameof(frames), frames, 1, 1e9), () => frames)
        from legs in Legs.Of(plan)
        from wobble in WobbleOf(plan)
        select Together(legs, new TrackedKernel(wobble, plan.Scenario.Settings.BandwidthMhz * 1e6, legs), count, valid);

    private static ValueList<FlownStep> OneByOne(Leg[] legs, RunOptions options, bool importance)
    {
        List<FlownStep> flown = [];
        foreach (var (index, leg) in legs.Index())
        {
            var own = options with { Seed = (long)Dice.Mix((ulong)options.Seed) + index };
            var run = importance
                ? Simulator.RunImportance(leg.Planned, own)
                : Simulator.Run(leg.Planned, Detector.SubOptimum, own);
            flown.Add(leg.Flown((BerEstimate)run));
            if (options.Cancellation.IsCancellationRequested)
            {
                break;
            }
        }

        return [.. flown];
    }

    private static ValueList<FlownStep> Together(Leg[] legs, Kernel kernel, long trials, RunOptions options)
    {
        var estimates = Runner.Run(kernel, trials, options);
        return [.. legs.Select((leg, index) => leg.Flown(estimates[index]))];
    }

    private static Either<PlanError, Wobble> WobbleOf(PlanDocument plan)
    {
        var settings = plan.Scenario.Settings;
        if (settings.Acf != AcfKind.Wobble)
        {
            var given = settings.Acf.ToString().ToLowerInvariant();
            return InvalidInput.Of(new("acf", given, "wobble, whose process the common-phase model draws"));
        }

        var wobble = Wobble.Of(settings);
        var endS = plan.Steps[^1].EndS;
        if (WobbleProcess.StepsIn(wobble, endS) > MostWobbleSteps)
        {
            const string Allowed = "within 31,250 time constants of the wobble for the common-phase model";
            return InvalidInput.Of(FieldError.Of("the last step's end_s", endS, Allowed));
        }

        return wobble;
    }
}
