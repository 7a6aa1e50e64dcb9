namespace UavAm.Certify;

/// <summary>The costly enclosures of a scenario, on one budget: the bound, and the worst correlation so far.</summary>
internal sealed class Evidence(ScenarioSettings settings, Alphabet alphabet, AgeingModel model, Budget budget)
{
    public ScenarioSettings Settings => settings;

    public Alphabet Alphabet => alphabet;

    public AgeingModel Model => model;

    public Criterion Bound { get; } =
        alphabet.IsCoded ? model.Outage(alphabet, budget) : model.BitErrors(alphabet, budget);

    public Envelope Envelope { get; } = new(model.Curve(budget), budget);

    public Budget Budget => budget;

    /// <summary>No safe step of a mode, at a power or any lower one, ends after this age.</summary>
    public double LatestEndS(int mode, double powerDbm, Clock clock)
    {
        var failingS = Envelope.SurelyReachedS(Bound.SurelyFailingStaleness(mode, powerDbm), clock.LatestS);

        // The slots allow a little slack, but the bound allows none.
        return Math.Min(clock.LatestUpTo(failingS), failingS);
    }
}
