namespace UavAm.Functional;

/// <summary>
/// The line u (1 + 1/γ) + ρ (1 − ε)/(γ‖h‖²) = 1, along which an estimate ages (docs/mathematics.md §9).
/// A place is u counted in cells.
/// </summary>
internal readonly record struct AgeingLine(double PerPlace, double PerRho)
{
    public static AgeingLine Of(Radio radio)
    {
        var noise = 1 / radio.Snr;
        return new((1 + noise) / BoundaryFit.Cells, noise * (1 - radio.EstimationError) / radio.Gain);
    }

    /// <summary>How many cells on from a point this line meets another line through that point.</summary>
    public double MoveToCross(double place, double rho, double slope) =>
        (1 - PerPlace * place - PerRho * rho) / (PerPlace + PerRho * slope);
}
