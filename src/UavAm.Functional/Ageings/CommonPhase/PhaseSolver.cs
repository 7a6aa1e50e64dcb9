namespace UavAm.Functional;

/// <summary>One constellation's bound under a common phase, E[F(|θ|)], against β (docs/mathematics.md §11).</summary>
internal sealed class PhaseSolver(Mode mode, double threshold, Scatter scatter = default, PhaseTable? table = null)
    : ModeSolver(mode)
{
    private const double Tolerance = 3e-5;

    // At σ = 0 the bound is the paper's for a fresh estimate.
    private readonly UnionSolver fresh = new(mode, PhaseBand.Aim * threshold);
    private readonly double leeway = PhaseBand.Leeway(threshold);

    public override double Bound(Radio radio, double staleness) => MeanAt(radio, PhaseBand.VarianceOf(staleness));

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        var variance = table switch
        {
            null => fresh.FreshBound(radio) is null ? null : TolerableVariance(radio),
            _ => table.Variance(radio, scatter),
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
        var hasOwnNoise = estimationError > 0 || scatter.Most > 0;
        var found = PhaseTable.Of(u => BoundaryFit.Boundary(fresh, u), VarianceAt, leeway, hasOwnNoise);
        return new PhaseSolver(Mode, threshold, scatter, found);

        // The table knows only the sum of ε and the fading. The answer says how that divides, which hardly moves it.
        double VarianceAt(PhaseNoise noise)
        {
            var variance = Divided(fadedShare: scatter.Most > 0 ? 1 : 0);
            var odds = scatter.OddsAt(variance);
            return estimationError > 0 && scatter.Most > 0 ? Divided(odds / (odds + estimationError)) : variance;

            double Divided(double fadedShare) =>
                ProfileAt(new(noise.Thermal, noise.Own * (1 - fadedShare), noise.Own * fadedShare)).TolerableVariance();
        }
    }

    /// <summary>The fading grows with σ², so each σ² that is tried has a profile of its own.</summary>
    private double TolerableVariance(Radio radio)
    {
        var unfaded = ProfileAt(PhaseNoise.Of(radio)).TolerableVariance();
        return scatter.Most > 0 && unfaded > 0 ? Bracket.Secant(Excess, safe: 0, over: unfaded, Tolerance) : unfaded;

        double Excess(double variance) => Bracket.Excess(MeanAt(radio, variance), fresh.Target);
    }

    private double MeanAt(Radio radio, double variance) =>
        ProfileAt(PhaseNoise.Of(radio, scatter.OddsAt(variance))).MeanAt(variance);

    private PhaseProfile ProfileAt(PhaseNoise noise) => new(TurnedUnion.For(Mode.Points), noise, fresh.Target);
}
