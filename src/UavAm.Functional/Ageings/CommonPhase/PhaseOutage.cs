namespace UavAm.Functional;

/// <summary>
/// The outage under a common phase: the chance that the channel's error passes r, where
/// r² + e²(1 + r)² = 1/T − 1/(γ‖h‖²). That error is Gaussian, with the variance σ² + n/2 across the symbol and n/2
/// along it, where n = ε/‖h‖².
/// </summary>
internal sealed class PhaseOutage(
    Mode mode, double minSinr, double outage, Distortion distortion, Polyline? table = null) : ModeSolver(mode)
{
    // The integrand is smooth and periodic, so the midpoint rule is good to six digits with these.
    private const int Nodes = 48;
    private const double Tolerance = 1e-9;

    // It leaves the checker room for its rounding where a fresh estimate only just holds.
    private const double SinrMargin = 1e-11;

    private static readonly double[] Cosines2 =
        [.. Enumerable.Range(0, Nodes).Select(i => Math.Pow(double.CosPi((i + 0.5) / (2 * Nodes)), 2))];

    private readonly double target = PhaseBand.Aim * outage;
    private readonly double lambda = -Math.Log(PhaseBand.Aim * outage);
    private readonly double overSinr = 1 / (minSinr * (1 + SinrMargin));
    private readonly double leeway = PhaseBand.Leeway(outage);

    public override double Bound(Radio radio, double staleness)
    {
        var noise = PhaseNoise.Of(radio);
        return Chance(distortion.Reach2(1 / minSinr - noise.Thermal), noise.Own, PhaseBand.VarianceOf(staleness));
    }

    /// <summary>The chance depends on σ²/r² and on the load Λn/r², which is at most 1.</summary>
    public override double? TolerableStaleness(Radio radio, double? mostStaleness = null)
    {
        var noise = PhaseNoise.Of(radio);
        var spare = distortion.Reach2(overSinr - noise.Thermal); // r²
        if (!(spare > lambda * noise.Own))
        {
            return null;
        }

        var load = lambda * noise.Own / spare;
        return PhaseBand.Ending(spare * (table?.At(load) ?? VariancePerSpare(load)), mostStaleness, leeway);
    }

    public override double? LeastFreshSnr(Radio radio)
    {
        var mostThermal = MostThermal(spare: lambda * PhaseNoise.Of(radio).Own);
        return mostThermal > PhaseNoise.Of(radio).Thermal ? 1 / (mostThermal * radio.Gain) : null;
    }

    /// <summary>σ² is taken a leeway low, which keeps the result under the staircase.</summary>
    public override Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness) => staleness =>
    {
        var own = PhaseNoise.Of(radio).Own * (1 - leeway);
        var variance = PhaseBand.VarianceOf(staleness) * (1 - leeway);

        // The error is no more than if it had its greater variance in both directions.
        var enough = lambda * (own + 2 * variance);
        var spare = enough > 0 ? enough / Bracket.Secant(Excess, safe: 1, over: 100, Tolerance) : 0;
        return 1 / (Math.Max(MostThermal(spare), PhaseNoise.Of(radio).Thermal) * radio.Gain);

        double Excess(double shortfall) =>
            Bracket.Excess(Chance(spare: 1 / shortfall, own / enough, variance / enough), target);
    };

    public override ModeSolver Tabulated(double estimationError, AgeTable ages) => new PhaseOutage(
        Mode, minSinr, outage, distortion, Polyline.Fit(VariancePerSpare, 0, estimationError > 0 ? 1 : 0, leeway / 4));

    /// <summary>(2/π) ∫ exp(−r²/(n + 2σ² cos² φ)) dφ, over φ from 0 to π/2.</summary>
    private static double Chance(double spare, double own, double variance)
    {
        var sum = 0.0;
        foreach (var cosine2 in Cosines2)
        {
            sum += Math.Exp(-spare / (own + 2 * variance * cosine2));
        }

        return spare > 0 ? sum / Nodes : 1;
    }

    /// <summary>The most 1/(γ‖h‖²) that leaves some r².</summary>
    private double MostThermal(double spare) => overSinr - spare - distortion.At(Math.Sqrt(spare));

    /// <summary>At σ² = 4r², the turn alone passes r more often than any outage allows.</summary>
    private double VariancePerSpare(double load)
    {
        return load < 1 ? Bracket.Secant(Excess, safe: 0, over: 4, Tolerance) : 0;

        double Excess(double variance) => Bracket.Excess(Chance(spare: 1, load / lambda, variance), target);
    }
}
