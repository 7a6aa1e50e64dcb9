namespace UavAm.Certify;

/// <summary>When a mode fails: a bound that rises with the staleness, against the threshold.</summary>
internal abstract class Criterion(ScenarioSettings settings)
{
    private const double LeastStaleness = 1e-40;

    private readonly Interval snrDb = Link.SnrDb(settings);

    // The failing stalenesses that have been found for each mode, by power. A new search starts between its neighbours.
    private readonly Dictionary<int, List<(double Dbm, double Staleness)>> found = [];

    // The greatest staleness at which each mode is known to hold at maximum power.
    private readonly Dictionary<int, double> holding = [];

    /// <summary>β, or the BLER or the outage that is allowed.</summary>
    public virtual double Threshold => settings.BepThreshold;

    /// <summary>A mode is nearly spent within this share of β, which is the planners' accuracy.</summary>
    public abstract double Band { get; }

    protected ScenarioSettings Settings => settings;

    protected Interval Gain { get; } = Link.Gain(settings);

    /// <summary>e².</summary>
    protected Interval Distortion { get; } = (Interval.Exact(settings.EvmPercent) / 100).Square();

    /// <summary>How near the search for a failing staleness gets. It decides only how narrow an answer is.</summary>
    protected abstract double StalenessTolerance { get; }

    /// <summary>A mode is also nearly spent if it is so with this much less power.</summary>
    protected virtual double SpentSlackDb => 0;

    /// <summary>A costly bound is proved for this share more staleness, to answer the next question too.</summary>
    protected virtual double HoldsSlack => 0;

    /// <summary>
    /// The bound at one staleness. The work may stop once it is plain on which side of a limit the bound lies, or when
    /// the budget is spent. With no limit, the enclosure is fit to be shown.
    /// </summary>
    public abstract Interval At(int mode, double powerDbm, double staleness, double? limit = null);

    /// <summary>Whether a mode holds at maximum power, for a range of stalenesses; null if unknown.</summary>
    public bool? Holds(int mode, Interval staleness)
    {
        var more = staleness.High + HoldsSlack * Math.Min(staleness.High, 1 - staleness.High);
        if (HoldsSlack > 0 && IsUnknown() && At(mode, settings.MaxPowerDbm, more, Threshold).High <= Threshold)
        {
            holding[mode] = more;
        }

        return IsUnknown() ? IsAtMost(Threshold, mode, staleness) : true;

        bool IsUnknown() => !(holding.TryGetValue(mode, out var most) && staleness.High <= most);
    }

    public bool? IsNearlySpent(int mode, Interval staleness) =>
        !IsAtMost((1 - Band) * Threshold, mode, staleness, SpentSlackDb);

    /// <summary>
    /// Whether the bound at maximum power is within a limit, for a range of stalenesses; null if unknown.
    /// </summary>
    public bool? IsAtMost(double limit, int mode, Interval staleness, double lessDb = 0)
    {
        var powerDbm = settings.MaxPowerDbm - lessDb;
        if (At(mode, powerDbm, staleness.High, limit).High <= limit)
        {
            return true;
        }

        return At(mode, powerDbm, staleness.Low, limit).Low > limit ? false : null;
    }

    /// <summary>
    /// A staleness at which the mode surely fails at a power and every lower one, close to the least one.
    /// It is 1 if there is none under that. Any curve that surely reaches 1 has no signal left there.
    /// </summary>
    public double SurelyFailingStaleness(int mode, double powerDbm)
    {
        found.TryAdd(mode, []);
        var known = found[mode];
        var place = ~known.BinarySearch((powerDbm, double.NegativeInfinity));

        // What fails at a higher power fails at this one.
        var failing = place < known.Count ? known[place].Staleness : 1;
        var notSure = place > 0 ? known[place - 1].Staleness : 0;
        if (notSure == 0 && FailsUpTo(mode, powerDbm, 0))
        {
            failing = 0;
        }

        notSure = Math.Max(notSure, LeastStaleness);
        while (failing - notSure > StalenessTolerance * Math.Min(failing, 1 - failing) + 1e-15 * failing)
        {
            var middle = Math.Sqrt(notSure * failing);
            if (FailsUpTo(mode, powerDbm, middle))
            {
                failing = middle;
            }
            else
            {
                notSure = middle;
            }
        }

        known.Insert(place, (powerDbm, failing));
        return failing;
    }

    /// <summary>Whether the bound is surely above the threshold at a power and at every lower one.</summary>
    /// <remarks>This serves a bound that falls with the power.</remarks>
    public virtual bool FailsUpTo(int mode, double powerDbm, double staleness) =>
        At(mode, powerDbm, staleness, Threshold).Low > Threshold;

    /// <summary>γ, as a ratio.</summary>
    protected Interval SnrAt(double powerDbm) => Elementary.FromDecibels(snrDb + powerDbm - settings.MaxPowerDbm);

    /// <summary>γ with the distortion counted as noise: γ/(1 + γ‖h‖²e²). It rises with the power.</summary>
    protected Interval DistortedSnrAt(double powerDbm)
    {
        var snr = SnrAt(powerDbm);
        return settings.EvmPercent > 0 ? snr / (1 + snr * Gain * Distortion) : snr;
    }
}
