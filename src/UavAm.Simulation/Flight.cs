namespace UavAm.Simulation;

/// <summary>
/// Flies a plan with detector (9), or counts a coded plan's outages. The limits of the options apply to each step.
/// An interrupted flight returns the steps that it reached.
/// </summary>
public static class Flight
{
    private const double MostWobbleSteps = 1e6;

    /// <summary>Under (3), whatever the plan's ageing.</summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderPaperModel(
        PlanDocument plan, RunOptions options, bool importance = false) =>
        from valid in RunOptions.Valid(options)
        from flown in FlownPlan.Of(plan)
        from steps in flown.Document.Scenario.IsCoded
            ? Outages<DriftProcess>(flown, phase: null, valid, importance ? "importance sampling" : null)
            : OneByOne(Legs.Of(flown), valid, importance)
        select steps;

    /// <summary>
    /// With all antennas turned by the one phase of the wobble or the drift, and a receiver that keeps its stale
    /// estimate (erratum 10).
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderCommonPhase(PlanDocument plan, RunOptions options) =>
        from valid in RunOptions.Valid(options)
        from flown in FlownPlan.Of(plan)
        from steps in WithOwnPhase(flown, frames: null, valid)
        select steps;

    /// <summary>
    /// The same channel with a decision-directed phase tracker, for a number of whole frames in place of the options'
    /// symbols.
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> UnderTrackedCommonPhase(
        PlanDocument plan, long frames, RunOptions options) =>
        from valid in Valid(options, frames)
        from flown in FlownPlan.Of(plan)
        from steps in WithOwnPhase(flown, frames, valid)
        select steps;

    /// <summary>
    /// The tracker with the phase of a logged flight along one line of sight. Each frame starts at a random sample.
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> TrackedAlongLog(
        PlanDocument plan, Motion motion, Vector3D direction, long frames, RunOptions options) =>
        from valid in Valid(options, frames)
        from flown in FlownPlan.Of(plan)
        from phase in PhaseOfLog(flown.Document, motion, direction)
        from steps in Together(flown, phase, frames, valid)
        select steps;

    private static Either<PlanError, RunOptions> Valid(RunOptions options, long frames) => RunOptions.Valid(options)
        .Bind(valid => InvalidInput.Or(FieldError.Outside(nameof(frames), frames, 1, 1e9), () => valid));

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

    /// <summary>With a number of frames the receiver tracks the phase, and without one it does not.</summary>
    private static Either<PlanError, ValueList<FlownStep>> Together<TPhase>(
        FlownPlan plan, TPhase phase, long? frames, RunOptions options)
        where TPhase : struct, IPhaseProcess
    {
        if (plan.Document.Scenario.IsCoded)
        {
            return Outages<TPhase>(plan, phase, options, frames is null ? null : "a phase tracker");
        }

        var legs = Legs.Of(plan);
        var symbolsPerS = plan.Document.Scenario.Settings.BandwidthMhz * 1e6;
        var kernel = frames is null
            ? Simulator.Kernels.Untracked(phase, legs)
            : Simulator.Kernels.Tracked(phase, new(legs, symbolsPerS));
        var estimates = Runner.Run(kernel, frames ?? options.MaxSymbols, options);
        return ValueList.Create<FlownStep>([.. legs.Select((leg, index) => leg.Flown(estimates[index]))]);
    }

    /// <summary>A coded plan sends no symbols here, so anything that needs them is refused.</summary>
    private static Either<PlanError, ValueList<FlownStep>> Outages<TPhase>(
        FlownPlan plan, TPhase? phase, RunOptions options, string? needsSymbols)
        where TPhase : struct, IPhaseProcess
    {
        if (needsSymbols is not null)
        {
            return InvalidInput.Of(new("the plan", "coded", $"uncoded for {needsSymbols}"));
        }

        var runs = Runner.Run(new OutageKernel<TPhase>(phase, plan), options.MaxSymbols, options);
        var steps = plan.Document.Steps.Select((step, i) => new FlownStep(step, plan.BoundOf(i), runs[i]));
        return ValueList.Create<FlownStep>([.. steps]);
    }

    private static Either<PlanError, ValueList<FlownStep>> WithOwnPhase(
        FlownPlan plan, long? frames, RunOptions options)
    {
        var settings = plan.Document.Scenario.Settings;
        if (settings.Acf == AcfKind.Drift)
        {
            return Together(plan, new DriftProcess(DriftCurve.Of(settings)), frames, options);
        }

        if (settings.Acf != AcfKind.Wobble)
        {
            var given = settings.Acf.ToString().ToLowerInvariant();
            return InvalidInput.Of(new("acf", given, "wobble or drift, whose phase the common-phase model draws"));
        }

        var wobble = new WobbleProcess(Wobble.Of(settings));
        var endS = plan.Document.Steps[^1].EndS;
        const string Allowed = "within 31,250 time constants of the wobble for the common-phase model";
        return wobble.StepsIn(endS) > MostWobbleSteps
            ? InvalidInput.Of(FieldError.Of("the last step's end_s", endS, Allowed))
            : Together(plan, wobble, frames, options);
    }

    private static Either<PlanError, LogProcess> PhaseOfLog(PlanDocument plan, Motion motion, Vector3D direction)
    {
        var endS = plan.Steps[^1].EndS;
        var radiansPerMetre = Carrier.WaveNumber(plan.Scenario.Settings) / direction.Length * direction;
        return InvalidInput.Or(DriftFit.Faults(motion, direction), () => new Routes(motion))
            .Bind(routes => routes.MovesOver(endS).Map(_ => new LogProcess(routes.All, endS, radiansPerMetre)));
    }
}
