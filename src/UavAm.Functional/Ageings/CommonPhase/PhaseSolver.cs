namespace UavAm.Functional;

/// <summary>One constellation's bound under a common phase, E[F(|θ|)], against β (docs/mathematics.md §11).</summary>
internal sealed class PhaseSolver(Mode mode, double threshold, PhaseTable? table = null) : ModeSolver(mode)
{
    // At σ = 0 the bound is the paper's for a fresh estimate.
    private readonly UnionSolver fresh = new(mode, PhaseBand.Aim * threshold);
    private readonly double leeway = PhaseBand.Leeway(threshold);

    public override double Bound(Radio radio, double staleness) =>
        ProfileAt(PhaseNoise.Of(radio)).MeanAt(PhaseBand.VarianceOf(staleness));

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        if (table is not null)
        {
            return table.Variance(radio) is { } lookedUp ? PhaseBand.Ending(lookedUp, mostStaleness, leeway) : null;
        }

        return fresh.FreshBound(radio) is null
            ? null
            : PhaseBand.Ending(ProfileAt(PhaseNoise.Of(radio)).TolerableVariance(), mostStaleness, leeway);
    }

    public override double? LeastFreshSnr(Radio radio) => fresh.LeastFreshSnr(radio);

    /// <summary>
    /// σ² is tabulated against the thermal noise, and read backwards. The leeway keeps the result under the
    /// staircase, whatever the table's error.
    /// </summary>
    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness)
    {
        var strongest = PhaseNoise.Of(radio);
        var weakest = PhaseNoise.Of(radio with { Snr = LeastFreshSnr(radio) ?? radio.Snr });
        var variances = Polyline.Fit(VarianceAt, strongest.Thermal, weakest.Thermal, leeway);
        return staleness =>
        {
            var thermal = variances.LastAtLeast((1 - leeway) * PhaseBand.VarianceOf(staleness));
            return (1 - leeway / 2) / (thermal * radio.Gain);
        };

        double VarianceAt(double thermal) =>
            thermal < weakest.Thermal ? ProfileAt(strongest with { Thermal = thermal }).TolerableVariance() : 0;
    }

    /// <summary>Should the table not converge, the new solver goes without one.</summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages)
    {
        var found = PhaseTable.Of(fresh, noise => ProfileAt(noise).TolerableVariance(), leeway, estimationError > 0);
        return new PhaseSolver(Mode, threshold, found);
    }

    private PhaseProfile ProfileAt(PhaseNoise noise) => new(TurnedUnion.For(Mode.Points), noise, fresh.Target);
}
