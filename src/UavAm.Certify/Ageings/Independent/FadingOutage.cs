namespace UavAm.Certify;

/// <summary>The outage under (3): exp(−(a/T − 1)/b), here with both parts divided by γ.</summary>
internal sealed class FadingOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : Outage(settings, alphabet)
{
    public override double Band => 1e-3;

    protected override double LossTolerance => 1e-9;

    public override Interval At(int mode, double powerDbm, double loss, double? limit = null)
    {
        var correlation2 = 1 - Interval.Exact(loss);
        var spare = Gain * correlation2 * OverSinr(mode) - 1 / SnrAt(powerDbm);
        var smear = loss + correlation2 * Settings.EstimationError;
        return budget.Allows(Budget.Term) ? Tail(spare, smear) : new(0, 1);
    }
}
