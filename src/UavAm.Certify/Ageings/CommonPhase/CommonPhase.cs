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

    /// <summary>σ², for a staleness under 1.</summary>
    public static Interval VarianceOf(double staleness) => (staleness / (1 - Interval.Exact(staleness))).AtLeast(0);

    public override ICurve Curve(Budget budget)
    {
        ICurve motion = settings.Acf switch
        {
            AcfKind.Wobble => new WorstWobble(settings, StalenessOfVariance),
            AcfKind.Drift => Table.OfDrifts(settings, StalenessOfVariance),
            _ => throw new UnreachableException(),
        };
        return settings.LinewidthHz > 0 ? new RisingCurve(new(motion, budget), WithOscillators) : motion;

        // σ²/(1 + σ²) once σ² has gained 2πBt, with both parts times 1 − staleness.
        Interval WithOscillators(double ageS, double staleness)
        {
            var added = (2 * Elementary.Pi * settings.LinewidthHz * ageS).AtLeast(0);
            var gained = added * (1 - Interval.Exact(staleness)).AtLeast(0);
            return (staleness + gained) / (1 + gained);
        }
    }

    public override Criterion BitErrors(Alphabet alphabet, Budget budget) => new PhaseBound(settings, alphabet, budget);

    public override Criterion LostBlocks(Alphabet alphabet, Budget budget) =>
        new PhaseOutage(settings, alphabet, budget);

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
