namespace UavAm.Functional;

/// <summary>
/// An MCS under a common phase. Its SINR is under T if the channel's error passes r, where
/// r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²). That error is the turn θ, plus a circular one of the variance
/// n = (ε + L/C²)/‖h‖². Its wear is σ².
/// </summary>
internal sealed class PhaseOutage(
    Mode mode, ErrorCurve curve, Distortion distortion, Scatter scatter, PhaseTable? table = null)
    : SearchingSolver(mode)
{
    // It leaves the checker room for its rounding where a fresh estimate only just holds.
    private const double SinrMargin = 1e-11;

    // Moves past this many deviations count as failures, which adds next to nothing.
    private readonly double mostZ = Special.InverseQ(1e-5 * curve.Limit);

    private readonly double leeway = PhaseBand.Leeway(curve.Limit);
    private readonly PhaseOutage? untabulated = table is null ? null : new(mode, curve, distortion, scatter);

    /// <summary>A table may be off by a leeway, so the continuous power aims higher to stay under it.</summary>
    protected override double Target => curve.Limit * (table is null ? PhaseBand.Aim : 0.995);

    protected override double Tolerance => 1e-6;

    /// <summary>From this σ² on, the turn alone passes r too often.</summary>
    public static double HopelessVariance(ErrorCurve curve) =>
        1 / curve.SureSinr / Math.Pow(Special.InverseQ(curve.SureOutage / 2), 2);

    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null) => untabulated switch
    {
        null => base.TolerableStaleness(radio, mostStaleness),
        _ when LookedUp(radio) is { } variance => Ending(variance, mostStaleness),
        _ => untabulated.TolerableStaleness(radio, mostStaleness),
    };

    /// <summary>
    /// A plain outage is as quick to search as to look up, and too steep for a table where little SINR is to spare.
    /// Should a table not converge, the new solver goes without one.
    /// </summary>
    public override ModeSolver Tabulated(double estimationError, AgeTable ages)
    {
        if (curve.IsStep)
        {
            return this;
        }

        // Each answer is tested, so with scatter the table may be coarser, and is quicker to make.
        var allowed = scatter.Most > 0 ? 2 * leeway : leeway;
        var found = PhaseTable.Of(Boundary, VarianceAt, allowed, estimationError, scatter);
        return new PhaseOutage(Mode, curve, distortion, scatter, found);

        double VarianceAt(PhaseNoise noise) => Root(variance => Chance(noise, variance), HopelessVariance(curve));

        double Boundary(double u) =>
            1 / Root(total => Chance(new PhaseNoise(total * (1 - u), total * u), variance: 0), 2 / curve.SureSinr);

        double Root(Func<double, double> chance, double over) => Bracket.MostWithin(chance, Target, over, leeway / 20);
    }

    protected override double Ending(double wear, double? mostStaleness) =>
        PhaseBand.Ending(wear, mostStaleness, leeway);

    protected override double Chance(Radio radio, double wear) =>
        Chance(PhaseNoise.Of(radio), variance: wear, radio.Margin);

    protected override double? FailingWear(Radio radio) => HopelessVariance(curve);

    protected override double FailingNoise(Radio radio, double wear) => radio.Gain / curve.SureSinr;

    /// <summary>
    /// The table's σ², if its BLER is within the band. It may not be under a steep curve or much distortion, and the
    /// table is for the MCS's own SINR.
    /// </summary>
    private double? LookedUp(Radio radio) =>
        radio.Margin == 1
        && table?.Variance(PhaseNoise.Of(radio)) is { } variance
        && Math.Abs(Chance(radio, variance) / curve.Limit - PhaseBand.Aim) <= PhaseBand.LineTolerance
            ? variance
            : null;

    private double Chance(PhaseNoise noise, double variance, double margin = 1)
    {
        var mostSinr = (1 - SinrMargin) / (noise.Thermal + distortion.Share);
        var raised = curve.Raised(margin);
        return scatter.Most > 0
            ? raised.Mean(new TurnAndFade(noise, Math.Sqrt(variance), distortion, scatter, mostZ), mostSinr)
            : raised.Mean(new TurnAlone(noise, variance, distortion), mostSinr);
    }
}
