namespace UavAm.Functional;

/// <summary>
/// One constellation's bound under a common phase, against the threshold β (docs/mathematics.md §11).
/// It works in the odds (1 − C²)/C² = exp(σ²) − 1, in which a share is never worth more than that share of σ².
/// </summary>
internal sealed class PhaseBound(Mode mode, Constellation constellation, double threshold) : IModeBound
{
    // The middle of the band from 0.95 β to β. The checker needs room on both sides to enclose its integral.
    private const double Aim = 0.974;

    // What a straight line may be off by before it is halved a last time, as a share of the bound.
    private const double LineTolerance = 0.012;

    public Mode Mode => mode;

    /// <summary>At σ = 0 the bound is the paper's for a fresh estimate.</summary>
    public BitErrorBound Fresh { get; } = new(mode, constellation, Aim * threshold);

    /// <summary>The share of the noise and the odds that moves the bound by no more than the line tolerance.</summary>
    public double Leeway { get; } = LineTolerance / (1 - Math.Log(threshold));

    public double At(Radio radio, double loss) => ProfileAt(PhaseNoise.Of(radio)).MeanAt(VarianceOf(loss));

    /// <summary>More power can raise this bound, so none is taken to hold without being tried.</summary>
    public Radio Useful(Radio radio, double loss) => radio;

    public double? LeastFreshSnr(Radio radio) => Fresh.LeastFreshSnr(radio);

    /// <summary>
    /// The odds are tabulated against the thermal noise, and read backwards. The leeway keeps the result under the
    /// staircase, whatever the table's error.
    /// </summary>
    public Func<double, double> LeastSnrs(Radio radio, double thresholdLoss)
    {
        var strongest = PhaseNoise.Of(radio);
        var weakest = PhaseNoise.Of(radio with { Snr = LeastFreshSnr(radio) ?? radio.Snr });
        var odds = Polyline.Fit(OddsAt, strongest.Thermal, weakest.Thermal, Leeway);
        return loss =>
        {
            var thermal = odds.LastAtLeast((1 - Leeway) * loss / (1 - loss));
            return (1 - Leeway / 2) / (thermal * radio.Gain);
        };

        double OddsAt(double thermal) => thermal < weakest.Thermal ? Odds(strongest with { Thermal = thermal }) : 0;
    }

    public IModeSolver Solve() => new PhaseSolver(this, radio =>
        new ExactSolver(Fresh).HoldsFresh(radio) ? Odds(PhaseNoise.Of(radio)) : null);

    public IModeSolver Tabulate(double estimationError) =>
        PhaseTable.Of(this, hasOwnNoise: estimationError > 0) is { } table
            ? new PhaseSolver(this, table.Odds)
            : Solve();

    /// <summary>The odds at which the bound meets its aim.</summary>
    public double Odds(PhaseNoise noise)
    {
        var variance = ProfileAt(noise).TolerableVariance();
        return Special.OneMinusExp(variance) * Math.Exp(variance);
    }

    /// <summary>σ² = −ln(1 − loss), without forming 1 − loss. A loss of 1 stands for any σ² past 36.</summary>
    private static double VarianceOf(double loss) => Math.Min(2 * Math.Atanh(loss / (2 - loss)), 1e12);

    private PhaseProfile ProfileAt(PhaseNoise noise) => new(TurnedUnion.For(constellation), noise, Fresh.Target);
}
