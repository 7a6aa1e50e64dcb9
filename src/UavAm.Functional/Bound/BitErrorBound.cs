namespace UavAm.Functional;

/// <summary>One constellation's union bound against the threshold β.</summary>
internal sealed class BitErrorBound(Mode mode, Constellation constellation, double threshold) : IFallingBound
{
    // The planner aims this far below the threshold, which leaves the checker room for its rounding.
    private const double Margin = 3e-8;

    // Power is of no use once all the rest would lower the bound by less than this share.
    private const double LeastWorth = 1e-8;

    // At a mean energy of 1, the nearest points are never further apart than BPSK's.
    private const double MostDistance2 = 4;

    // Up to here the whole bound is cheaper than the screen for it.
    private const int AlwaysMergedBits = 8;

    // The a d² past which the noise no longer counts (docs/mathematics.md §7).
    private readonly double usefulSeparation = 4 * Math.Log(threshold) * Math.Log(threshold) / LeastWorth;

    public Mode Mode => mode;

    public double Target { get; } = threshold * (1 - Margin);

    /// <summary>Its terms are merged when they are first needed.</summary>
    public UnionBound Union => field ??= UnionBound.For(constellation);

    public double At(Radio radio, double loss) => At(radio, loss, enough: double.PositiveInfinity);

    public double At(Radio radio, double loss, double enough) => Union.Sum(radio.At(loss), enough, Slope.None).Value;

    public (double Value, double Slope) WithSlope(Radio radio, double loss) =>
        Union.Sum(radio.At(loss), enough: 1, Slope.AgainstSnr);

    public bool PlainlyFails(Radio radio) =>
        mode.Bits > AlwaysMergedBits && UnionBound.LastBitAloneExceeds(constellation, radio.At(0), threshold);

    public Radio Useful(Radio radio, double loss)
    {
        var signal = radio.At(loss).Signal;
        if (signal * MostDistance2 <= usefulSeparation)
        {
            return radio;
        }

        var separation = signal * Union.NearestDistance * Union.NearestDistance;
        return radio.Scaled(Math.Min(usefulSeparation / separation, 1));
    }

    /// <summary>
    /// (17) for PSK. In (17), 1/γ is a straight line in the loss. For other shapes that line is drawn from (17) at a
    /// fresh estimate to the radio's own γ at the threshold. It may be far off, or negative.
    /// </summary>
    public double GuessSnr(Radio radio, double loss, double thresholdLoss)
    {
        if (Union.HasConstantEnergy)
        {
            return ApproximateSnr(radio, loss);
        }

        return 1 / double.Lerp(1 / ApproximateSnr(radio, 0), 1 / radio.Snr, loss / thresholdLoss);
    }

    /// <summary>γ_min by (17), for any constellation (docs/mathematics.md §5). It is negative if none exists.</summary>
    public double ApproximateSnr(Radio radio, double loss)
    {
        var alpha = Union.ApproximateArgument(Target);
        var halfDistance2 = Union.NearestDistance * Union.NearestDistance / 2; // for PSK, 1 − cos(2π/M)
        var known = radio.Gain * (1 - loss); // ‖hC‖²
        var unknown = radio.UnknownShare(loss); // with ε = 0, 1 − C²
        return alpha * alpha / (known * halfDistance2 - unknown * alpha * alpha);
    }

    public double? LeastFreshSnr(Radio radio)
    {
        var solver = new ExactSolver(this);
        return solver.HoldsFresh(radio) ? solver.LeastSnr(radio, loss: 0, GuessSnr(radio, 0, thresholdLoss: 1)) : null;
    }

    public Func<double, double> LeastSnrs(Radio radio, double thresholdLoss)
    {
        var solver = new ExactSolver(this);
        var useful = Useful(radio, thresholdLoss);
        return loss =>
            loss < thresholdLoss ? solver.LeastSnr(useful, loss, GuessSnr(useful, loss, thresholdLoss)) : useful.Snr;
    }

    public Func<double, double> RoughSnrs(Radio radio, double thresholdLoss) =>
        new RoughSnrCurve(this, Useful(radio, thresholdLoss), thresholdLoss).At;

    public IModeSolver Solve() => new ExactSolver(this);

    public IModeSolver Tabulate(double estimationError) => new RateTable(this);
}
