namespace UavAm.Functional;

/// <summary>One step of a plan against a log's moves, each of which may be grown by a factor.</summary>
internal sealed class StepReplay(FlownPlan plan, PlanStep step, Turns turns, double[] turnsOverAge, RayFading rays)
{
    private const double LeastHeadroom = 1e-9;
    private const double MostHeadroom = 100;
    private const double HeadroomTolerance = 1e-3;

    // The bound with fading is computed at turns that lie this far apart, in nepers.
    private const double GridStep = 0.02;

    // A table of turns that ends at its own move's length needs few cells.
    private const int FadedCells = 256;

    // Fading under this share of the noise moves no chance by much.
    private const double LostInNoise = 1e-5;

    private readonly Dictionary<int, double> logFadedBounds = [];
    private FadedTurns? faded;

    private double Limit => plan.Document.Scenario.Limit;

    private AgeingModel Model => plan.Link.Problem.Model;

    public ReplayedStep Result()
    {
        var chance = ChanceUpTo(turns.Most);
        var direction = turns.Worst(chance, factor: 1);
        var bound = Bound(chance, direction, factor: 1);
        return new(step, bound, bound <= Limit, direction, Headroom(direction, holds: bound <= Limit));
    }

    /// <summary>Under a common phase each move has its own fading, as the chance is convex in that.</summary>
    private Turns.Chance ChanceUpTo(double mostTheta)
    {
        if (Model is CommonPhase)
        {
            var noise = PhaseNoise.Of(plan.RadioOf(step));
            var leastLength = Math.Sqrt(LostInNoise * (noise.Thermal + noise.Own) / noise.PerGain);
            return (faded ??= new((length, most) => TableAt(OddsAfter(length), most, FadedCells), leastLength)).At;
        }

        var table = TableAt(odds: 0, mostTheta, TurnTable.UsualCells);
        return (theta, _) => table(theta);

        double OddsAfter(double length) => 1 / (1 - rays.FadedAfter(length)) - 1;
    }

    /// <summary>The step's chance of failing at some L/C², against the turn θ, to which the oscillators add.</summary>
    private Func<double, double> TableAt(double odds, double mostTheta, int cells)
    {
        var settings = plan.Document.Scenario.Settings;
        var mode = plan.ModeOf(step);
        var (heldS, radio, distortion) = Model.Holding(step.EndS, plan.RadioOf(step));
        var noise = PhaseNoise.Of(radio).FadedBy(odds);
        var jitter = Math.Sqrt(Constants.Pi2 * settings.LinewidthHz * heldS);
        return mode.Code is { } code
            ? TurnTable.OfLostBlocks(new(ErrorCurve.Of(code, settings), noise, distortion), jitter, mostTheta, cells)
            : TurnTable.OfBitErrors(TurnedUnion.For(mode.Points), noise, jitter, mostTheta, cells);
    }

    /// <summary>With pilots, the mean of the plan's own bound at the fading that each move causes.</summary>
    private double WithFading(double factor) => Model is not PilotTracked pilots ? 0 : turnsOverAge.Average(turn =>
    {
        var place = Math.Log(Math.Max(factor * turn, 1e-12)) / GridStep;
        var below = (int)Math.Floor(place);
        return Math.Exp(double.Lerp(LogFadedBound(pilots, below), LogFadedBound(pilots, below + 1), place - below));
    });

    private double LogFadedBound(PilotTracked pilots, int place)
    {
        if (!logFadedBounds.TryGetValue(place, out var log))
        {
            var turn = Math.Exp(place * GridStep);
            var inInterval = turn * plan.HeldS(step) / step.EndS;
            var bound = pilots.BoundWith(
                plan.ModeOf(step), plan.RadioOf(step), rays.FadedAfter(turn), rays.FadedAfter(inInterval), inInterval);
            logFadedBounds[place] = log = Math.Log(Math.Clamp(bound, 1e-300, 1));
        }

        return log;
    }

    /// <summary>The worst direction changes as the moves grow, so it is found again at the first answer.</summary>
    private double Headroom(Vector3D start, bool holds)
    {
        if (Math.Max(ChanceUpTo(mostTheta: 0)(theta: 0, length: 0), WithFading(factor: 0)) > Limit)
        {
            return 0;
        }

        var least = holds ? 1 : LeastHeadroom;
        var grown = Grown(holds ? MostHeadroom : 1);
        var first = Search(least, holds ? MostHeadroom : Math.BitDecrement(1), factor => Bound(grown, start, factor));
        var direction = turns.Worst(grown, first);
        return Search(least, first, factor => Bound(grown, direction, factor));
    }

    private double Bound(Turns.Chance chance, Vector3D direction, double factor) =>
        Math.Max(turns.Mean(chance, direction, factor), WithFading(factor));

    /// <summary>A move that has grown past half a turn has been through the worst, so the chance never falls.</summary>
    private Turns.Chance Grown(double mostFactor)
    {
        var chance = ChanceUpTo(mostFactor * turns.Most);
        return (theta, length) => chance(Math.Min(Math.Abs(theta), Math.PI), length);
    }

    /// <summary>The greatest factor in a range at which a bound holds.</summary>
    private double Search(double holding, double failing, Func<double, double> bound)
    {
        if (bound(failing) <= Limit)
        {
            return failing;
        }

        while (failing > holding * (1 + HeadroomTolerance))
        {
            var factor = Math.Sqrt(holding * failing);
            if (bound(factor) <= Limit)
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
