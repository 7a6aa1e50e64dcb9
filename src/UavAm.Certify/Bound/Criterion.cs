namespace UavAm.Certify;

/// <summary>When a rate fails: a bound that rises with the loss 1 − C², against the threshold.</summary>
internal abstract class Criterion(ScenarioSettings settings)
{
    private const double LeastLoss = 1e-40;

    private readonly Interval snrDb = Link.SnrDb(settings);

    /// <summary>β.</summary>
    public double Threshold => settings.BepThreshold;

    /// <summary>A rate is nearly spent within this share of β, which is the planners' accuracy.</summary>
    public abstract double Band { get; }

    protected ScenarioSettings Settings => settings;

    protected Interval Gain { get; } = Link.Gain(settings);

    /// <summary>How near the search for a failing loss gets. It decides only how narrow an answer is.</summary>
    protected abstract double LossTolerance { get; }

    /// <summary>The one place where the checker looks at the scenario's choice of ageing for its bound.</summary>
    public static Criterion Of(ScenarioSettings settings, Alphabet alphabet, Budget budget) =>
        settings.Ageing == Ageing.CommonPhase
            ? new PhaseBound(settings, alphabet, budget)
            : new UnionBound(settings, alphabet, budget);

    /// <summary>
    /// The bound at one loss. The work may stop once it is plain on which side of a limit the bound lies, or when the
    /// budget is spent. With no limit, the enclosure is fit to be shown.
    /// </summary>
    public abstract Interval At(int rate, double powerDbm, double loss, double? limit = null);

    /// <summary>Whether the bound at maximum power is within a limit, for a range of losses; null if unknown.</summary>
    public bool? IsAtMost(double limit, int rate, Interval loss)
    {
        if (At(rate, settings.MaxPowerDbm, loss.High, limit).High <= limit)
        {
            return true;
        }

        return At(rate, settings.MaxPowerDbm, loss.Low, limit).Low > limit ? false : null;
    }

    /// <summary>
    /// A loss at which the rate surely fails at every power, close to the least one.
    /// At a loss of 1 the bound is at least ⅛, which is above every threshold.
    /// </summary>
    public double SurelyFailingLoss(int rate)
    {
        if (FailsAtEveryPower(rate, 0))
        {
            return 0;
        }

        var notSure = LeastLoss;
        var failing = 1.0;
        while (failing - notSure > LossTolerance * Math.Min(failing, 1 - failing) + 1e-15 * failing)
        {
            var middle = Math.Sqrt(notSure * failing);
            if (FailsAtEveryPower(rate, middle))
            {
                failing = middle;
            }
            else
            {
                notSure = middle;
            }
        }

        return failing;
    }

    /// <summary>γ, as a ratio.</summary>
    protected Interval SnrAt(double powerDbm) => Elementary.FromDecibels(snrDb + powerDbm - settings.MaxPowerDbm);

    /// <summary>Whether the bound is surely above β at the maximum power and at every lower one.</summary>
    protected abstract bool FailsAtEveryPower(int rate, double loss);
}
