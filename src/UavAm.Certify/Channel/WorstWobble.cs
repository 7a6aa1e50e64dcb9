namespace UavAm.Certify;

/// <summary>The wobble at the vibration's worst starting phase: σ² = 2(D + |W|).</summary>
internal sealed class WorstWobble(ScenarioSettings settings, Func<Interval, Interval> stalenessOfVariance) : Wobble(
    settings)
{
    /// <summary>D + |W| is the higher of D + W and D − W, and this bounds the bend of each.</summary>
    public override Interval Curvature(double fromS)
    {
        var most = LimitsFrom(fromS);
        return most.DBend + most.WBend;
    }

    protected override Interval Fade(Interval d, Interval w) => d + w.Abs();

    protected override Interval StalenessOf(Interval variance) => stalenessOfVariance(variance);
}
