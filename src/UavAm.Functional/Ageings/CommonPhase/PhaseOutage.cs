using System.Runtime.Intrinsics;

namespace UavAm.Functional;

/// <summary>
/// A coded mode under a common phase. Its SINR is under T if the channel's error passes r, where
/// r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²). That error is Gaussian, with the variance σ² + n/2 across the symbol and n/2
/// along it, where n = (ε + L/C²)/‖h‖². The odds of its staleness are σ².
/// </summary>
internal sealed class PhaseOutage(
    Mode mode, ErrorCurve curve, Distortion distortion, Scatter scatter, PhaseTable? table = null)
    : SearchingSolver(mode)
{
    // It leaves the checker room for its rounding where a fresh estimate only just holds.
    private const double SinrMargin = 1e-11;

    // The integrand is smooth and periodic, so the midpoint rule is good to four digits with these.
    private static readonly Vector512<double>[] Cosines2 =
        [.. Quadrature.Cosines2(cells: 32).Chunk(Vector512<double>.Count).Select(some => Vector512.Create(some))];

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

        var found = PhaseTable.Of(Boundary, VarianceAt, leeway, hasOwnNoise: estimationError > 0 || scatter.Most > 0);
        return new PhaseOutage(Mode, curve, distortion, scatter, found);

        double VarianceAt(PhaseNoise noise) => Root(variance => Chance(noise, variance), HopelessVariance(curve));

        double Boundary(double u) =>
            1 / Root(total => Chance(new PhaseNoise(total * (1 - u), total * u), variance: 0), 2 / curve.SureSinr);

        double Root(Func<double, double> chance, double over) => Bracket.MostWithin(chance, Target, over, leeway / 100);
    }

    protected override double Ending(double odds, double? mostStaleness) =>
        PhaseBand.Ending(odds, mostStaleness, leeway);

    protected override double Chance(Radio radio, double odds) =>
        Chance(PhaseNoise.Of(radio, scatter.OddsAt(variance: odds)), variance: odds, radio.Margin);

    protected override double? FailingOdds(Radio radio) => HopelessVariance(curve);

    protected override double FailingNoise(Radio radio, double odds) => radio.Gain / curve.SureSinr;

    /// <summary>
    /// The table's σ², if its BLER is within the band. It may not be under a steep curve or much distortion, and the
    /// table is for the mode's own SINR.
    /// </summary>
    private double? LookedUp(Radio radio) =>
        radio.Margin == 1
        && table?.Variance(radio, scatter) is { } variance
        && Math.Abs(Chance(radio, variance) / curve.Limit - PhaseBand.Aim) <= PhaseBand.LineTolerance
            ? variance
            : null;

    private double Chance(PhaseNoise noise, double variance, double margin = 1)
    {
        var mostSinr = (1 - SinrMargin) / (noise.Thermal + distortion.Share);
        return curve.Raised(margin).Mean(new Outage(noise, variance, distortion), mostSinr);
    }

    /// <summary>(2/π) ∫ exp(−r²/(n + 2σ² cos² φ)) dφ, over φ from 0 to π/2.</summary>
    private readonly record struct Outage(PhaseNoise Noise, double Variance, Distortion Distortion) : ErrorCurve.IOutage
    {
        public double At(double sinr)
        {
            var spare = Distortion.Reach2(1 / sinr - Noise.Thermal); // r²
            var sum = Vector512<double>.Zero;
            foreach (var cosine2 in Cosines2)
            {
                var spread = Vector512.Create(Noise.Own + Noise.Faded) + 2 * Variance * cosine2;
                sum += Special.Exp(Vector512.Create(-spare) / spread);
            }

            return spare > 0 ? Vector512.Sum(sum) / (Cosines2.Length * Vector512<double>.Count) : 1;
        }
    }
}
