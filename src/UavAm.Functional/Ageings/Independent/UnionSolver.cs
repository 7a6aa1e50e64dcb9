namespace UavAm.Functional;

/// <summary>One constellation's union bound (10) against the threshold β, solved for C_n and for γ_min.</summary>
internal class UnionSolver(Mode mode, double threshold) : ModeSolver(mode)
{
    /// <summary>How far below 0 a search may leave the excess.</summary>
    public const double Tolerance = 1e-12;

    // The planner aims this far below the threshold, which leaves the checker room for its rounding.
    private const double Margin = 3e-8;

    // The tolerance of a threshold, where each digit costs three halvings. It is at most 3.6e-7 of the bound.
    private const double ThresholdTolerance = 1e-8;

    // The secant method gives the bisection a bracket of about this share of the staleness.
    private const double BracketShare = 4e-6;

    // Within 40 dB of the useful power, the levels end so close together that it takes every digit.
    private const double FineTolerance = 1e-14;
    private const double FineRange = 1e4;

    // Power is of no use once all the rest would lower the bound by less than this share.
    private const double LeastWorth = 1e-8;

    // At a mean energy of 1, the nearest points are never further apart than BPSK's.
    private const double MostDistance2 = 4;

    // Up to here the whole bound is cheaper than the screen for it.
    private const int AlwaysMergedBits = 8;

    // The a d² past which the noise no longer counts (docs/mathematics.md §7).
    private readonly double usefulSeparation = 4 * Math.Log(threshold) * Math.Log(threshold) / LeastWorth;

    /// <summary>The mode holds while the bound is at most this.</summary>
    public double Target { get; } = threshold * (1 - Margin);

    /// <summary>Its terms are merged when they are first needed.</summary>
    public UnionBound Union => field ??= UnionBound.For(Mode.Points);

    public override double Bound(Radio radio, double staleness) => Union.At(radio.At(staleness));

    /// <summary>C_n by the paper's bisection, from a narrow bracket. For a lower power, by the secant method.</summary>
    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        if (FreshBound(radio) is not { } fresh)
        {
            return null;
        }

        var excess = new ExcessByStaleness(this, radio, fresh);
        if (mostStaleness is { } most)
        {
            return Bracket.Secant(excess, safe: 0, over: most, ToleranceAt(radio));
        }

        var (safe, over) = Bracket.Narrow(excess, safe: 0, over: 1, BracketShare);
        return Bracket.Bisect(excess, safe, over, IsInFineRange(radio) ? FineTolerance : ThresholdTolerance);
    }

    public override Radio Useful(Radio radio, double staleness)
    {
        var signal = radio.At(staleness).Signal;
        if (signal * MostDistance2 <= usefulSeparation)
        {
            return radio;
        }

        var separation = signal * Union.NearestDistance * Union.NearestDistance;
        return radio.Scaled(Math.Min(usefulSeparation / separation, 1));
    }

    public override double? LeastFreshSnr(Radio radio) =>
        FreshBound(radio) is null ? null : PowerUpTo(radio, thresholdStaleness: 1).At(staleness: 0);

    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness) =>
        PowerUpTo(Useful(radio, thresholdStaleness), thresholdStaleness).At;

    public override Func<double, double> RoughSnrs(Radio radio, double thresholdStaleness) =>
        PowerUpTo(Useful(radio, thresholdStaleness), thresholdStaleness).RoughlyAt;

    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => new RateTable(Mode, threshold, ages);

    /// <summary>The bound for a fresh estimate; none if that fails.</summary>
    public double? FreshBound(Radio radio)
    {
        if (Mode.Bits > AlwaysMergedBits && UnionBound.LastBitAloneExceeds(Mode.Points, radio.At(0), threshold))
        {
            return null;
        }

        var fresh = Union.Sum(radio.At(0), enough: 2 * Target).Value;
        return fresh <= Target ? fresh : null;
    }

    public LeastPower PowerUpTo(Radio radio, double thresholdStaleness) =>
        new(Union, Target, radio, thresholdStaleness, ToleranceAt(radio));

    private double ToleranceAt(Radio radio) => IsInFineRange(radio) ? FineTolerance : Tolerance;

    private bool IsInFineRange(Radio radio)
    {
        var stronger = radio.Scaled(FineRange);
        return Useful(stronger, staleness: 0) != stronger;
    }

    private readonly record struct ExcessByStaleness(UnionSolver Solver, Radio Radio, double Fresh) : Bracket.IExcess
    {
        public double At(double x) =>
            Bracket.Excess(x == 0 ? Fresh : Solver.Union.Sum(Radio.At(staleness: x), enough: 1).Value, Solver.Target);
    }
}
