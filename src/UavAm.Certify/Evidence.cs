namespace UavAm.Certify;

/// <summary>The costly enclosures of a scenario, on one budget: the bound, and the worst correlation so far.</summary>
internal sealed class Evidence(ScenarioSettings settings, Alphabet alphabet, ICurve curve, Budget budget)
{
    public ScenarioSettings Settings => settings;

    public Alphabet Alphabet => alphabet;

    public Criterion Bound { get; } = Criterion.Of(settings, alphabet, budget);

    public Envelope Envelope { get; } = new(curve, budget);

    public Budget Budget => budget;

    /// <summary>No safe step of a mode, at a power or any lower one, ends after this age.</summary>
    public double LatestEndS(int mode, double powerDbm, Clock clock)
    {
        var failingS = Envelope.SurelyReachedS(Bound.SurelyFailingLoss(mode, powerDbm), clock.LatestS);

        // The slots allow a little slack, but the bound allows none.
        return Math.Min(clock.LatestUpTo(failingS), failingS);
    }
}
