namespace UavAm.Functional;

/// <summary>With one Gaussian phase θ on all antennas, E[F(|θ|)] is at most β (docs/mathematics.md §10).</summary>
internal sealed record CommonPhaseCriterion(double Threshold) : ICriterion
{
    /// <summary>From this σ² on, the bound of any constellation is above 0.1, the loosest threshold.</summary>
    public const double HopelessVariance = 4;

    public bool TablesKeepSlots => false;

    public double HopelessLoss(double gain) => PhaseBand.LossOf(HopelessVariance);

    public IModeBound For(Mode mode, Constellation constellation) => new PhaseBound(mode, constellation, Threshold);
}
