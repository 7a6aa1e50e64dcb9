using MathNet.Numerics;

namespace UavAm.Functional;

/// <summary>Stage 2: C_n of (5), the least correlation at which each rate meets the threshold at maximum power.</summary>
public sealed class CorrelationThresholds
{
    // Enough SNR for the faintest channel; a rate that fails here is held back by the estimation error.
    private const double UnlimitedSnr = 1e80;

    // Up to here the whole bound is cheaper than the screen for it.
    private const int AlwaysMergedBits = 8;

    private CorrelationThresholds(LinkBudget link, ValueList<(RateBound Bound, double Loss)> rates) => (Link, Rates) = (link, rates);

    /// <summary>The allowed rates that a fresh estimate carries, in rising order.</summary>
    public ValueList<(int Rate, Correlation Correlation)> Values => [.. Rates.Select(rate => (rate.Bound.Rate, Correlation.FromLoss(rate.Loss)))];

    internal LinkBudget Link { get; }

    internal ValueList<(RateBound Bound, double Loss)> Rates { get; }

    /// <summary>Solves bound = threshold for C, by bisection, for each rate that holds at C = 1.</summary>
    public static Either<PlanError, CorrelationThresholds> Bisect(LinkBudget link)
    {
        if (link is null)
        {
            return InvalidInput.Missing(nameof(link));
        }

        var (s, radio) = (link.Scenario.Settings, link.Radio);
        ValueList<(RateBound, double)> rates =
        [
            .. from constellation in Constellations.Allowed(s)
               where constellation.Bits <= AlwaysMergedBits || !PlainlyFails(constellation, radio.At(0), s.BepThreshold)
               let rate = new RateBound(constellation, s.BepThreshold)
               let loss = rate.ThresholdLoss(radio)
               where loss.HasValue
               select (rate, loss.Value),
        ];
        return rates.Count > 0 ? new CorrelationThresholds(link, rates) : WhyNoRate(s, radio);
    }

    internal static NoPlan WhyNoRate(ScenarioSettings s, Radio radio)
    {
        // The built-in families need more SNR with every bit, so their lowest rate decides.
        var unlimited = radio with { Snr = UnlimitedSnr };
        var leastSnr = Constellations.Allowed(s).Take(s.Modulation == Modulation.Custom ? Limits.Rate : 1)
            .Select(constellation => new RateBound(constellation, s.BepThreshold))
            .Where(rate => rate.Holds(unlimited.At(0)))
            .Min(rate => (double?)rate.LeastSnr(unlimited, 0, rate.ApproximateSnr(radio, 0)));
        return leastSnr is { } snr
            ? new LinkTooWeak(Decibels.FromRatio(snr / radio.Snr))
            : new NothingToSend("estimation_error", Invariant($"at {s.EstimationError}, no allowed rate meets the threshold at any SNR"));
    }

    /// <summary>Whether a few terms of (10) already pass the threshold. This spares merging 16 million pairs for a rate far out of reach.</summary>
    internal static bool PlainlyFails(Constellation constellation, Reception reception, double threshold)
    {
        var (points, sum) = (constellation.Points, 0.0);
        var allowed = threshold * points.Count * constellation.Bits;
        for (var sent = 0; sent < points.Count && sum <= allowed; sent++)
        {
            var distance2 = Shell.Norm(points[sent] - points[sent ^ 1]);
            sum += SpecialFunctions.Erfc(Math.Sqrt(reception.Signal * distance2 / (reception.Smear * Shell.Norm(points[sent]) + 1)) / 2) / 2;
        }

        return sum > allowed;
    }
}
