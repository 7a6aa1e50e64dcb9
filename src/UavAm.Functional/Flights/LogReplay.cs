namespace UavAm.Functional;

/// <summary>A plan against a flight log: all antennas turn by θ = k × move, whatever the plan's ageing.</summary>
public static class LogReplay
{
    // The search for the worst direction looks at this many of the longest moves, and at about as many of the rest.
    private const int Searched = 4096;
    private const double GoldenShare = 0.618033988749895;

    /// <summary>Each step's bound at its end. With no direction, each step has its worst one.</summary>
    public static Either<PlanError, ValueList<ReplayedStep>> Of(
        PlanDocument plan, Motion motion, Vector3D? direction = null) =>
        from flown in FlownPlan.Of(plan)
        from steps in InvalidInput.Or(DriftFit.Faults(motion, direction), () => new Routes(motion))
            .Bind(routes => Steps(flown, routes, direction))
        select steps;

    private static Either<PlanError, ValueList<ReplayedStep>> Steps(FlownPlan plan, Routes routes, Vector3D? given)
    {
        List<ReplayedStep> steps = [];
        foreach (var (index, step) in plan.Document.Steps.Index())
        {
            var moves = routes.MovesOver(step.EndS);
            if (moves.Case is not Moves all)
            {
                return (PlanError)moves;
            }

            steps.Add(Replayed(plan, index, all, given));
        }

        return ValueList.Create<ReplayedStep>([.. steps]);
    }

    private static ReplayedStep Replayed(FlownPlan plan, int index, Moves moves, Vector3D? given)
    {
        var settings = plan.Document.Scenario.Settings;
        var k = Carrier.WaveNumber(settings);
        var step = plan.Document.Steps[index];
        var noise = PhaseNoise.Of(plan.RadioOf(step));
        var mostTheta = k * moves.Max(move => move.Length);
        var isCoded = plan.Document.Scenario.IsCoded;
        var limit = isCoded ? settings.Outage : settings.BepThreshold;
        var chance = isCoded
            ? TurnTable.OfOutage(noise, plan.MinSinrOf(index), mostTheta)
            : TurnTable.OfBitErrors(TurnedUnion.For(plan.ConstellationOf(step)), noise, mostTheta);
        var few = Thinned(moves);
        var direction = Directions.Worst(given, moves, unit => few.Sum(each => each.Count * Bound(each.Move, unit)));
        var bound = moves.Average(move => Bound(move, direction));
        return new(step, bound, Holds: bound <= limit, direction);

        double Bound(Vector3D move, Vector3D unit) => chance(k * move.Dot(unit));
    }

    /// <summary>The longest moves, and an even sample of the rest, each with the number that it stands for.</summary>
    private static (Vector3D Move, double Count)[] Thinned(Moves moves)
    {
        var lengths = moves.Select(move => (float)move.Length).ToArray();
        Array.Sort(lengths);
        var longAbove = lengths[Math.Max(moves.Count - Searched, 0)];
        var share = Math.Min((double)Searched / moves.Count, 1);

        // Multiples of the golden ratio fall evenly, and in step with no vibration.
        return
        [
            .. from each in moves.Index()
               let isLong = (float)each.Item.Length > longAbove
               where isLong || each.Index * GoldenShare % 1 < share
               select (each.Item, isLong ? 1 : 1 / share),
        ];
    }
}
