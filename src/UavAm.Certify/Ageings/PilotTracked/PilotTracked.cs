namespace UavAm.Certify;

/// <summary>
/// The antennas fade on their own and all turn together, and the receiver takes their combined gain again from each
/// burst of pilots. Its staleness is 1 − exp(−σ²).
/// </summary>
internal sealed class PilotTracked(ScenarioSettings settings) : AgeingModel
{
    /// <summary>The wobble is at its worst start, as under a common phase. Any other C is the paper's.</summary>
    public override ICurve Curve(Budget budget)
    {
        var atRest = settings.Acf == AcfKind.Wobble
            ? new WorstWobble(settings, IndependentFading.StalenessOfVariance)
            : new IndependentFading(settings).Curve(budget);
        var radiansPerS = Link.WaveNumber(settings) * settings.SpeedMps;
        return settings.SpeedMps > 0 ? new RisingCurve(new(atRest, budget), AtLeastOfSpeed) : atRest;

        // σ² is at least (k v t)².
        Interval AtLeastOfSpeed(double ageS, double staleness) =>
            IndependentFading.StalenessOfVariance((radiansPerS * ageS).Square()).AtLeast(staleness);
    }

    public override Criterion BitErrors(Alphabet alphabet, Budget budget) =>
        new PilotUnion(settings, alphabet, BurstsOn(budget), budget);

    public override Criterion LostBlocks(Alphabet alphabet, Budget budget) =>
        new PilotOutage(settings, alphabet, BurstsOn(budget), budget);

    public override Interval StalenessOfCorrelation(Interval correlation) => Sample.StalenessOf(gap: 1 - correlation);

    /// <summary>The interval is itself a range, so the worst staleness is found up to each of its ends.</summary>
    private Dmrs BurstsOn(Budget budget)
    {
        var intervalS = Link.IntervalUs(settings) / 1e6;
        var envelope = new Envelope(Curve(budget), budget);
        var soonest = envelope.Extend(envelope.AtBirth, 0, intervalS.Low);
        var latest = envelope.Extend(soonest, intervalS.Low, intervalS.High);
        return new(settings, new(soonest.Staleness.Low, latest.Staleness.High), intervalS);
    }
}
