using System.Diagnostics;

namespace UavAm.Certify;

/// <summary>
/// How the estimate goes stale. A model measures that by a staleness, which runs from 0 for a fresh estimate to 1, and
/// has bounds that rise with it.
/// </summary>
internal abstract class AgeingModel
{
    /// <summary>The one place where the checker chooses its model.</summary>
    public static AgeingModel Of(ScenarioSettings settings) => settings.Ageing switch
    {
        Ageing.Independent => new IndependentFading(settings),
        Ageing.CommonPhase => new CommonPhase(settings),
        Ageing.PilotTracked => new PilotTracked(settings),
        _ => throw new UnreachableException(),
    };

    /// <summary>The staleness against age. A user's function has none: it can be called, but not enclosed.</summary>
    public abstract ICurve Curve(Budget budget);

    /// <summary>The bound on an uncoded rate's bit errors.</summary>
    public abstract Criterion BitErrors(Alphabet alphabet, Budget budget);

    /// <summary>The chance that an MCS loses a block, or under a limit on it, its outage.</summary>
    public abstract Criterion LostBlocks(Alphabet alphabet, Budget budget);

    /// <summary>The staleness at a correlation C.</summary>
    public abstract Interval StalenessOfCorrelation(Interval correlation);
}
