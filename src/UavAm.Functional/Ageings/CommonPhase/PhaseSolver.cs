namespace UavAm.Functional;

/// <summary>One constellation's bound under a common phase, E[F(|θ|)], against β (docs/mathematics.md §11).</summary>
internal sealed class PhaseSolver(Mode mode, double threshold, Scatter scatter = default, PhaseTable? table = null)
    : ModeSolver(mode)
{
    // At σ = 0 the bound is the paper's for a fresh estimate.
    private readonly UnionSolver fresh = new(mode, PhaseBand.Aim * threshold);
    private readonly double leeway = PhaseBand.Leeway(threshold);

    public override double Bound(Radio radio, double staleness) =>
        ProfileAt(PhaseNoise.Of(radio)).MeanAt(PhaseBand.VarianceOf(staleness));

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        var variance = table switch
        {
            null => fresh.FreshBound(radio) is null ? null : TolerableVariance(radio),
            _ => table.Variance(PhaseNoise.Of(radio)),
        };
        return variance is { } tolerated ? PhaseBand.Ending(tolerated, mostStaleness, leeway) : null;
    }

    public override double? LeastFreshSnr(Radio radio) => fresh.LeastFreshSnr(radio);

    /// <summary>
    /// σ² is tabulated against the thermal noise 1/γ, and read backwards. The leeway keeps the result under the
    /// staircase, whatever the table's error.
    /// </summary>
    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness)
    {
        var mostNoise = 1 / (LeastFreshSnr(radio) ?? radio.Snr);
        var variances = Polyline.Fit(VarianceAt, 1 / radio.Snr, mostNoise, leeway);
        return staleness => (1 - leeway / 2) / variances.LastAtLeast((1 - leeway) * PhaseBand.VarianceOf(staleness));

        double VarianceAt(double noise) => noise < mostNoise ? TolerableVariance(radio with { Snr = 1 / noise }) : 0;
    }

    /// <summary>Should the table not converge, the new solver goes without one.</summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages)
    {
        var found = PhaseTable.Of(Boundary, VarianceAt, leeway, estimationError, scatter);
        return new PhaseSolver(Mode, threshold, scatter, found);

        double Boundary(double u) => BoundaryFit.Boundary(fresh, u);

        double VarianceAt(PhaseNoise noise) => ProfileAt(noise).TolerableVariance();
    }

    private double TolerableVariance(Radio radio) => ProfileAt(PhaseNoise.Of(radio)).TolerableVariance();

    private PhaseProfile ProfileAt(PhaseNoise noise) => new(TurnedUnion.For(Mode.Points), noise, fresh.Target, scatter);
}
