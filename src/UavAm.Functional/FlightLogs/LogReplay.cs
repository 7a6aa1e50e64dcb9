namespace UavAm.Functional;

/// <summary>
/// A plan against a flight log. All antennas turn by θ = k × move, where the move is that since the receiver last took
/// its gain. For a real receiver each also fades, by the length of the move since the estimate.
/// </summary>
public static class LogReplay
{
    /// <summary>K of the rays, unless another is given.</summary>
    public const double UsualRicianKDb = 10;

    /// <summary>Each step's bound at its end. With no direction, each step has its worst one.</summary>
    public static Either<PlanError, ValueList<ReplayedStep>> Of(
        PlanDocument plan,
        Motion motion,
        Vector3D? direction = null,
        double ricianKDb = UsualRicianKDb,
        CancellationToken cancellation = default)
    {
        FieldError[] faults =
            [.. DriftFit.Faults(motion, direction), .. FieldError.Outside("rician_k_db", ricianKDb, -200, 200)];
        return
            from flown in FlownPlan.Of(plan)
            from routes in InvalidInput.Or(faults, () => new Routes(motion))
            from steps in plan.Steps.Until(cancellation).Select(step => Replayed(flown, routes, step)).Gather()
            select ValueList.Create<ReplayedStep>([.. steps]);

        Either<PlanError, ReplayedStep> Replayed(FlownPlan flown, Routes routes, PlanStep step)
        {
            var waveNumber = Radio.WaveNumber(plan.Scenario.Settings);
            return
                from overAge in routes.MovesOver(step.EndS).Map(all => all.Select(m => waveNumber * m.Length).ToArray())
                from held in routes.MovesOver(flown.HeldS(step))
                select new StepReplay(flown, step, new(held, waveNumber, direction), overAge, new(ricianKDb)).Result();
        }
    }
}
