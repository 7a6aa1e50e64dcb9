namespace UavAm.Functional;

/// <summary>One step of a plan against a log's moves, each of which may be grown by a factor.</summary>
internal sealed class StepReplay(FlownPlan plan, PlanStep step, Turns turns, double[] turnsOverAge, RayFading rays)
{
    private const double LeastHeadroom = 1e-9;
    private const double MostHeadroom = 100;
    private const double HeadroomTolerance = 1e-3;

    // The bound with fading is computed at turns that lie this far apart, in nepers.
    private const double GridStep = 0.02;

    private readonly Dictionary<int, double> logFadedBounds = [];

    private double Limit => plan.Document.Scenario.Limit;

    private AgeingModel Model => plan.Link.Problem.Model;

    public ReplayedStep Result()
    {
        var chance = ChanceUpTo(turns.Most, factor: 1);
        var direction = turns.Worst(chance, factor: 1);
        var bound = Math.Max(turns.Mean(chance, direction), WithFading(factor: 1));
        return new(step, bound, bound <= Limit, direction, Headroom(direction, holds: bound <= Limit));
    }

    /// <summary>The step's chance of failing against the turn θ, to which the oscillators add.</summary>
    private Func<double, double> ChanceUpTo(double mostTheta, double factor)
    {
        var settings = plan.Document.Scenario.Settings;
        var mode = plan.ModeOf(step);
        var (heldS, radio, distortion) = Model.Holding(step.EndS, plan.RadioOf(step));
        var noise = PhaseNoise.Of(radio, Model is CommonPhase ? turnsOverAge.Average(OddsAfter) : 0);
        var jitter = Math.Sqrt(Constants.Pi2 * settings.LinewidthHz * heldS);
        return mode.Code is { } code
            ? TurnTable.OfLostBlocks(new(ErrorCurve.Of(code, settings), noise, distortion), jitter, mostTheta)
            : TurnTable.OfBitErrors(TurnedUnion.For(mode.Points), noise, jitter, mostTheta);

        double OddsAfter(double turn) => 1 / (1 - rays.FadedAfter(factor * turn)) - 1;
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
        if (Math.Max(ChanceUpTo(mostTheta: 0, factor: 0)(0), WithFading(factor: 0)) > Limit)
        {
            return 0;
        }

        var least = holds ? 1 : LeastHeadroom;
        var unfaded = Grown(holds ? MostHeadroom : 1, fadedBy: 1);
        var first = Search(least, holds ? MostHeadroom : Math.BitDecrement(1), factor => Bound(unfaded, start, factor));
        var direction = turns.Worst(unfaded, first);
        var second = Search(least, first, factor => Bound(unfaded, direction, factor));

        // Under a common phase the chance itself changes with the moves' fading, which draws the answer towards 1.
        return Model is CommonPhase
            ? Search(Math.Min(second, 1), Math.Max(second, Math.BitDecrement(1)), Faded)
            : second;

        double Faded(double factor) => Bound(Grown(factor, fadedBy: factor), direction, factor);
    }

    private double Bound(Func<double, double> chance, Vector3D direction, double factor) =>
        Math.Max(turns.Mean(chance, factor * direction), WithFading(factor));

    /// <summary>A move that has grown past half a turn has been through the worst, so the chance never falls.</summary>
    private Func<double, double> Grown(double mostFactor, double fadedBy)
    {
        var chance = ChanceUpTo(mostFactor * turns.Most, fadedBy);
        return theta => chance(Math.Min(Math.Abs(theta), Math.PI));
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
