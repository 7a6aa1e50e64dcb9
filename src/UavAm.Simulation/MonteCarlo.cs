namespace UavAm.Simulation;

/// <summary>
/// Flies a plan with detector (9), or counts a coded plan's lost blocks. The limits of the options apply to each step.
/// An interrupted flight returns the steps that it reached.
/// </summary>
public static class MonteCarlo
{
    /// <summary>With a receiver that keeps its stale estimate.</summary>
    /// <param name="plan">A plan from anywhere.</param>
    /// <param name="channel">The channel that is drawn, which need not be the plan's own.</param>
    /// <param name="options">When each step's run stops.</param>
    /// <param name="importance">Whether to use importance sampling, for bit errors under the paper's model.</param>
    public static Either<PlanError, ValueList<FlownStep>> Under(
        PlanDocument plan, Ageing channel, RunOptions options, bool importance = false) =>
        from valid in RunOptions.Valid(options)
        from flown in FlownPlan.Of(plan)
        from model in InvalidInput.Or(Faults(flown.Document, channel, importance), () => ChannelModel.Of(channel))
        from steps in plan.Scenario.IsCoded ? model.LostBlocks(flown, valid) : model.BitErrors(flown, valid, importance)
        select steps;

    /// <summary>
    /// Under a common phase with a decision-directed tracker, for a number of whole frames in place of the options'
    /// symbols.
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> Tracked(PlanDocument plan, long frames, RunOptions options) =>
        from valid in Valid(options, frames)
        from flown in FlownPlan.Of(plan)
        from steps in CommonPhase.Fly(flown, frames, valid)
        select steps;

    /// <summary>
    /// The tracker with the phase of a logged flight along one line of sight. Each frame starts at a random sample.
    /// </summary>
    public static Either<PlanError, ValueList<FlownStep>> TrackedAlongLog(
        PlanDocument plan, Motion motion, Vector3D direction, long frames, RunOptions options) =>
        from valid in Valid(options, frames)
        from flown in FlownPlan.Of(plan)
        from phase in PhaseOfLog(flown.Document, motion, direction)
        from steps in CommonPhase.Fly(flown, phase, frames, valid)
        select steps;

    private static Either<PlanError, RunOptions> Valid(RunOptions options, long frames) => RunOptions.Valid(options)
        .Bind(valid => InvalidInput.Or(FieldError.Outside(nameof(frames), frames, 1, 1e9), () => valid));

    private static IEnumerable<FieldError> Faults(PlanDocument plan, Ageing channel, bool importance)
    {
        if (!Enum.IsDefined(channel))
        {
            yield return new(nameof(channel), channel.ToString(), "one of the ageings");
        }

        if (importance && plan.Scenario.IsCoded)
        {
            yield return new("the plan", "coded", "uncoded for importance sampling");
        }
    }

    private static Either<PlanError, LogProcess> PhaseOfLog(PlanDocument plan, Motion motion, Vector3D direction)
    {
        var endS = plan.Steps[^1].EndS;
        var radiansPerMetre = Radio.WaveNumber(plan.Scenario.Settings) / direction.Length * direction;
        return InvalidInput.Or(DriftFit.Faults(motion, direction), () => new Routes(motion))
            .Bind(routes => routes.MovesOver(endS).Map(_ => new LogProcess(routes.All, endS, radiansPerMetre)));
    }
}
