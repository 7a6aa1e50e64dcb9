using System.Diagnostics;

namespace UavAm.Certify;

/// <summary>
/// All antennas turn by one phase θ ~ N(0, σ²). Its staleness is σ²/(1 + σ²): a sturdy mode tolerates a σ² in the
/// thousands, and 1 − C² rounds to 1 from 37 on.
/// </summary>
internal sealed class CommonPhase(ScenarioSettings settings) : AgeingModel
{
    /// <summary>1/σ. Near a staleness of 0 it gets a range, as it is infinite there.</summary>
    public static Interval OverSigma(double staleness) =>
        staleness < 1e-200 ? new(1e99, double.MaxValue) : ((1 - Interval.Exact(staleness)) / staleness).Sqrt();

    public override ICurve Curve(Budget budget)
    {
        ICurve motion = settings.Acf switch
        {
            AcfKind.Wobble => new WorstWobble(settings, StalenessOfVariance),
            AcfKind.Drift => Table.OfDrifts(settings, StalenessOfVariance),
            _ => throw new UnreachableException(),
        };
        return settings.LinewidthHz > 0 ? new Oscillators(new(motion, budget), settings.LinewidthHz) : motion;
    }

    public override Criterion BitErrors(Alphabet alphabet, Budget budget) => new PhaseBound(settings, alphabet, budget);

    public override Criterion Outage(Alphabet alphabet, Budget budget) => new PhaseOutage(settings, alphabet, budget);

    /// <summary>σ² = −2 ln C, which has no upper limit if C may be 0.</summary>
    public override Interval StalenessOfCorrelation(Interval correlation)
    {
        var least = -2 * Elementary.Log(correlation.High);
        var most = -2 * Elementary.Log(correlation.Low);
        return StalenessOfVariance(new(least.Low, most.High));
    }

    /// <summary>It rises with σ², so each end comes from one end.</summary>
    private static Interval StalenessOfVariance(Interval variance)
    {
        var least = Interval.Exact(variance.Low).Clip(0, 1e300);
        var most = Interval.Exact(variance.High).Clip(0, 1e300);
        return new Interval((least / (1 + least)).Low, (most / (1 + most)).High).Clip(0, 1);
    }
}
