namespace UavAm.Functional;

/// <summary>
/// The Kalman filter for an amplitude whose autocorrelation is (1 + λt) e^(−λt). It follows a level and a trend for a
/// time of about 1/λ, and then falls back to the mean. The trend is the level's change in that time.
/// </summary>
internal readonly record struct Filter(
    double Level, double Trend, double LevelVariance, double Covariance, double TrendVariance)
{
    /// <summary>With no report, x = λt later.</summary>
    [MethodImpl(HotPath.Inline)]
    public Filter Later(double x, double mean, double variance)
    {
        // The state's step is F = [a b; −b d]. The series for e^x is long enough to keep its noise positive.
        var decay = 1 / (1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24)))));
        var a = decay * (1 + x);
        var b = decay * x;
        var d = decay * (1 - x);

        // P becomes σ²I + F(P − σ²I)Fᵀ.
        var ofLevel = LevelVariance - variance;
        var ofTrend = TrendVariance - variance;
        return new(
            Level: mean + a * (Level - mean) + b * Trend,
            Trend: d * Trend - b * (Level - mean),
            LevelVariance: Math.Max(variance + a * a * ofLevel + 2 * a * b * Covariance + b * b * ofTrend, 0),
            Covariance: b * d * ofTrend - a * b * ofLevel + (a * d - b * b) * Covariance,
            TrendVariance: variance + b * b * ofLevel - 2 * b * d * Covariance + d * d * ofTrend);
    }

    /// <summary>After a report that has some noise.</summary>
    [MethodImpl(HotPath.Inline)]
    public Filter Told(double report, double noise)
    {
        var weight = 1 / (LevelVariance + noise);
        var surprise = report - Level;
        return new(
            Level: Level + weight * LevelVariance * surprise,
            Trend: Trend + weight * Covariance * surprise,
            LevelVariance: weight * noise * LevelVariance,
            Covariance: weight * noise * Covariance,
            TrendVariance: TrendVariance - weight * Covariance * Covariance);
    }
}
