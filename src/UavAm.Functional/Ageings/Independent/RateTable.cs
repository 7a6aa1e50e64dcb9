namespace UavAm.Functional;

/// <summary>
/// One mode's boundary, tabulated (docs/mathematics.md §9). With u = b/(1 + b) and ρ = a/(1 + b), it holds where
/// ρ ≥ ρ*(u). As the estimate ages, (u, ρ) moves along a straight line, which crosses the boundary at the threshold.
/// </summary>
/// <remarks>
/// The table assumes only that its cells are accurate, which <see cref="BoundaryFit"/> tests. ρ* may rise or fall:
/// the bound rises with the staleness, so there is one crossing, and any point on both the line and a cell is that one.
/// Where Newton's method finds no such point, the reference solver answers.
/// </remarks>
internal sealed class RateTable : UnionSolver
{
    private const int Cells = BoundaryFit.Cells;
    private const int MostNewtonSteps = 8;

    // In cells. Over a move this short, a cubic is its tangent to 1e-9.
    private const double ConvergedMove = 1e-3;

    private readonly AgeTable ages;
    private readonly Cubic?[] cells;
    private readonly double rhoAtZero;
    private readonly double rhoAtOne;

    public RateTable(Mode mode, double threshold, AgeTable ages)
        : base(mode, threshold)
    {
        this.ages = ages;
        cells = BoundaryFit.Of(this);
        rhoAtZero = BoundaryFit.Boundary(this, 0);
        rhoAtOne = BoundaryFit.Boundary(this, 1);
    }

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        var found = LookUp(radio, mostStaleness);
        return ages.HasSlots && found is { } staleness ? OnSlots(staleness, radio, mostStaleness) : found;
    }

    /// <summary>Whether a fresh estimate lies under the boundary by more than the table can be off.</summary>
    [MethodImpl(HotPath.Inline)]
    public bool PlainlyFails(Radio radio)
    {
        var noiseAndError = 1 / radio.Snr + radio.EstimationError;
        var place = WithinCells(Cells * radio.EstimationError / noiseAndError);
        var index = double.ConvertToIntegerNative<int>(place);
        return cells[index] is { } cell
            && radio.Gain < (1 - 2 * BoundaryFit.Slack) * cell.At(place - index) * noiseAndError;
    }

    /// <summary>Where the line would cross a boundary that ran straight from ρ*(0) to ρ*(1).</summary>
    [MethodImpl(HotPath.Inline)]
    public double FirstPlace(AgeingLine line)
    {
        var chordSlope = (rhoAtOne - rhoAtZero) / Cells;
        return WithinCells(line.MoveToCross(place: 0, rhoAtZero, chordSlope));
    }

    /// <summary>A place in the cells, from 0 to just under their count. NaN becomes 0.</summary>
    [MethodImpl(HotPath.Inline)]
    private static double WithinCells(double place) => place > 0 ? double.MinNative(place, Cells - 1e-12) : 0;

    [MethodImpl(HotPath.Inline)]
    private double? LookUp(Radio radio, double? mostStaleness)
    {
        if (PlainlyFails(radio))
        {
            return null;
        }

        if (CrossingRho(AgeingLine.Of(radio)) is { } rho)
        {
            // ρ = a/(1 + b), solved for the staleness.
            var spare = radio.Gain - rho * (1 / radio.Snr + radio.EstimationError);
            if (spare > 0)
            {
                return spare / (radio.Gain + rho * (1 - radio.EstimationError));
            }
        }

        return base.TolerableStaleness(radio, mostStaleness ?? 1);
    }

    /// <summary>The slack could cost a whole slot, so where a boundary lies within it the solver answers.</summary>
    private double? OnSlots(double staleness, Radio radio, double? mostStaleness)
    {
        var stronger = radio with { Gain = radio.Gain * (1 + AgeTable.WholeSlack) };
        var isInDoubt = ages.HasBoundaryBetween(staleness, LookUp(stronger, mostStaleness: null) ?? staleness);
        return isInDoubt ? base.TolerableStaleness(radio, mostStaleness) : staleness;
    }

    /// <summary>The ρ at which the cells meet the line, if Newton's method finds it.</summary>
    [MethodImpl(HotPath.Inline)]
    private double? CrossingRho(AgeingLine line)
    {
        var place = FirstPlace(line);
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var index = double.ConvertToIntegerNative<int>(place);
            if (cells[index] is not { } cell)
            {
                return null;
            }

            var rho = cell.At(place - index);
            var slope = cell.Slope(place - index);
            var move = line.MoveToCross(place, rho, slope);
            if (Math.Abs(move) < ConvergedMove)
            {
                return rho + slope * move;
            }

            place = WithinCells(place + move);
        }

        return null;
    }

    /// <summary>
    /// The line u (1 + 1/γ) + ρ (1 − ε)/(γ‖h‖²) = 1, along which an estimate ages. A place is u counted in cells.
    /// </summary>
    internal readonly record struct AgeingLine(double PerPlace, double PerRho)
    {
        [MethodImpl(HotPath.Inline)]
        public static AgeingLine Of(Radio radio)
        {
            var noise = 1 / radio.Snr;
            return new((1 + noise) / Cells, noise * (1 - radio.EstimationError) / radio.Gain);
        }

        /// <summary>How many cells on from a point this line meets another line through that point.</summary>
        [MethodImpl(HotPath.Inline)]
        public double MoveToCross(double place, double rho, double slope) =>
            (1 - PerPlace * place - PerRho * rho) / (PerPlace + PerRho * slope);
    }
}
