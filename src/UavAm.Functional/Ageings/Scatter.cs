namespace UavAm.Functional;

/// <summary>
/// How much of an antenna's power fades as the drone moves (docs/mathematics.md §17). Scattered rays have the share
/// p = 1/(K + 1) of it, and at worst they lie straight against the line of sight.
/// </summary>
/// <param name="Most">4p(1 − p), the share that fades in the end.</param>
internal readonly record struct Scatter(double Most)
{
    public static Scatter Of(ScenarioSettings settings)
    {
        var scattered = settings.MinRicianKDb is { } kDb ? 1 / (Decibels.ToRatio(kDb) + 1) : 0;
        return new(4 * scattered * (1 - scattered));
    }

    /// <summary>L = 4p(1 − p)(1 − exp(−σ²)).</summary>
    public double FadedAt(double variance) => Most * Special.OneMinusExp(variance);

    /// <summary>L/C², where C² = 1 − L.</summary>
    public double OddsAt(double variance) => FadedAt(variance) / (1 - Most + Most * Math.Exp(-Math.Min(variance, 200)));

    /// <summary>The σ² at which L/C² reaches a value; infinite if it never does.</summary>
    public double VarianceAt(double odds) => odds / (1 + odds) / Most is var share && share < 1
        ? Correlation.FromLoss(share).Variance
        : double.PositiveInfinity;
}
