namespace UavAm.Functional;

/// <summary>
/// A plan against a flight log: all antennas turn by θ = k × move, whatever the plan's ageing. The
/// move is that since the receiver last took its gain.
/// </summary>
public static class LogReplay
{
    // The search for the worst direction looks at this many of the longest moves, and at about as many of the rest.
    private const int Searched = 4096;
    private const double GoldenShare = 0.618033988749895;

    private const double LeastHeadroom = 1e-9;
    private const double MostHeadroom = 100;
    private const double HeadroomTolerance = 1e-3;

    /// <summary>Each step's bound at its end. With no direction, each step has its worst one.</summary>
    public static Either<PlanError, ValueList<ReplayedStep>> Of(
        PlanDocument plan, Motion motion, Vector3D? direction = null, CancellationToken cancellation = default) =>
        from flown in FlownPlan.Of(plan)
        from routes in InvalidInput.Or(DriftFit.Faults(motion, direction), () => new Routes(motion))
        from steps in plan.Steps
            .Until(cancellation)
            .Select(step => routes.MovesOver(flown.HeldS(step)).Map(moves => Replayed(flown, step, moves, direction)))
            .Gather()
        select ValueList.Create<ReplayedStep>([.. steps]);

    /// <summary>The longest moves, and an even sample of the rest, each with the number that it stands for.</summary>
    internal static (Vector3D Move, double Count)[] Thinned(Moves moves)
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

    private static ReplayedStep Replayed(FlownPlan plan, PlanStep step, Moves moves, Vector3D? given)
    {
        var limit = plan.Document.Scenario.Limit;
        var turns = new Turns(moves, Thinned(moves), Radio.WaveNumber(plan.Document.Scenario.Settings), given);
        var chance = ChanceUpTo(plan, step, turns.Most);
        var direction = turns.Worst(chance, factor: 1);
        var bound = turns.Mean(chance, direction);

        // A move that has grown past half a turn has been through the worst, so the chance never falls.
        var holds = bound <= limit;
        var grown = holds ? ChanceUpTo(plan, step, MostHeadroom * turns.Most) : chance;
        var headroom = Headroom(turns, theta => grown(Math.Min(Math.Abs(theta), Math.PI)), limit, direction, holds);
        return new(step, bound, holds, direction, headroom);
    }

    /// <summary>A step's chance of failing against the turn θ, to which the oscillators add.</summary>
    private static Func<double, double> ChanceUpTo(FlownPlan plan, PlanStep step, double mostTheta)
    {
        var mode = plan.ModeOf(step);
        var (heldS, radio, distortion) = plan.Link.Problem.Model.Holding(step.EndS, plan.RadioOf(step));
        var noise = PhaseNoise.Of(radio);
        var jitter = Math.Sqrt(Constants.Pi2 * plan.Document.Scenario.Settings.LinewidthHz * heldS);
        return mode.MinSinr is { } minSinr
            ? TurnTable.OfOutage(distortion.Reach2(1 / minSinr - noise.Thermal), noise.Own, jitter, mostTheta)
            : TurnTable.OfBitErrors(TurnedUnion.For(mode.Points), noise, jitter, mostTheta);
    }

    /// <summary>The worst direction changes as the moves grow, so it is found again at the first answer.</summary>
    private static double Headroom(Turns turns, Func<double, double> chance, double limit, Vector3D start, bool holds)
    {
        if (chance(0) > limit)
        {
            return 0;
        }

        var least = holds ? 1 : LeastHeadroom;
        var first = Along(start, holds ? MostHeadroom : Math.BitDecrement(1));
        return Along(turns.Worst(chance, first), first);

        double Along(Vector3D direction, double most)
        {
            var holding = least;
            var failing = most;
            if (turns.Mean(chance, most * direction) <= limit)
            {
                return most;
            }

            while (failing > holding * (1 + HeadroomTolerance))
            {
                var factor = Math.Sqrt(holding * failing);
                if (turns.Mean(chance, factor * direction) <= limit)
                {
                    holding = factor;
                }
                else
                {
                    failing = factor;
                }
            }

            return holding;
        }
    }

    /// <summary>A log's moves over one age, as turns of the phase.</summary>
    private sealed record Turns(Moves All, (Vector3D Move, double Count)[] Few, double WaveNumber, Vector3D? Given)
    {
        public double Most { get; } = WaveNumber * All.Max(move => move.Length);

        /// <summary>The mean chance along a direction, whose length multiplies every move.</summary>
        public double Mean(Func<double, double> chance, Vector3D direction) =>
            All.Average(move => chance(WaveNumber * move.Dot(direction)));

        public Vector3D Worst(Func<double, double> chance, double factor) => Directions.Worst(
            Given, All, unit => Few.Sum(each => each.Count * chance(factor * WaveNumber * each.Move.Dot(unit))));
    }
}
