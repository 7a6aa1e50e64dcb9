namespace UavAm.Certify;

/// <summary>The outage under (3): exp(−r²a/b), where r² + e²(1 + r)² = 1/T − 1/a. Here a and b are over γ.</summary>
internal sealed class FadingOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : Outage(settings, alphabet)
{
    public override double Band => 1e-3;

    protected override double StalenessTolerance => 1e-9;

    public override Interval At(int mode, double powerDbm, double staleness, double? limit = null)
    {
        var correlation2 = 1 - Interval.Exact(staleness);
        var known = Gain * correlation2;
        var undistorted = known * OverSinr(mode) - 1 / SnrAt(powerDbm);

        // Distortion only lowers r², so where there may be no room, the high end holds without it.
        var spare = Settings.EvmPercent > 0 && undistorted.Low > 0 ? known * Reach2(undistorted / known) : undistorted;
        var smear = staleness + correlation2 * Settings.EstimationError;
        return budget.Allows(Budget.Term) ? Tail(spare, smear) : new(0, 1);
    }
}
