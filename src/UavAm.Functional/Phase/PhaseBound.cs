namespace UavAm.Functional;

/// <summary>One constellation's bound under a common phase, against β (docs/mathematics.md §11).</summary>
internal sealed class PhaseBound(Mode mode, Constellation constellation, double threshold) : IModeBound
{
    public Mode Mode => mode;

    /// <summary>At σ = 0 the bound is the paper's for a fresh estimate.</summary>
    public BitErrorBound Fresh { get; } = new(mode, constellation, PhaseBand.Aim * threshold);

    public double Leeway { get; } = PhaseBand.Leeway(threshold);

    public double At(Radio radio, double loss) => ProfileAt(PhaseNoise.Of(radio)).MeanAt(PhaseBand.VarianceOf(loss));

    /// <summary>More power can raise this bound, so none is taken to hold without being tried.</summary>
    public Radio Useful(Radio radio, double loss) => radio;

    public double? LeastFreshSnr(Radio radio) => Fresh.LeastFreshSnr(radio);

    /// <summary>
    /// σ² is tabulated against the thermal noise, and read backwards. The leeway keeps the result under the
    /// staircase, whatever the table's error.
    /// </summary>
    public Func<double, double> LeastSnrs(Radio radio, double thresholdLoss)
    {
        var strongest = PhaseNoise.Of(radio);
        var weakest = PhaseNoise.Of(radio with { Snr = LeastFreshSnr(radio) ?? radio.Snr });
        var variances = Polyline.Fit(VarianceAt, strongest.Thermal, weakest.Thermal, Leeway);
        return loss =>
        {
            var thermal = variances.LastAtLeast((1 - Leeway) * PhaseBand.VarianceOf(loss));
            return (1 - Leeway / 2) / (thermal * radio.Gain);
        };

        double VarianceAt(double thermal) =>
            thermal < weakest.Thermal ? Variance(strongest with { Thermal = thermal }) : 0;
    }

    public IModeSolver Solve() => new PhaseSolver(this, Leeway, radio =>
        new ExactSolver(Fresh).HoldsFresh(radio) ? Variance(PhaseNoise.Of(radio)) : null);

    public IModeSolver Tabulate(double estimationError) =>
        PhaseTable.Of(this, hasOwnNoise: estimationError > 0) is { } table
            ? new PhaseSolver(this, Leeway, table.Variance)
            : Solve();

    /// <summary>The σ² at which the bound meets its aim.</summary>
    public double Variance(PhaseNoise noise) => ProfileAt(noise).TolerableVariance();

    private PhaseProfile ProfileAt(PhaseNoise noise) => new(TurnedUnion.For(constellation), noise, Fresh.Target);
}
