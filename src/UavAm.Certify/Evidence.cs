namespace UavAm.Certify;

/// <summary>The costly enclosures of a scenario, on one budget: the bound, and the worst correlation so far.</summary>
internal sealed class Evidence(ScenarioSettings settings, Alphabet alphabet, ICurve curve, Budget budget)
{
    public ScenarioSettings Settings => settings;

    public Alphabet Alphabet => alphabet;

    public Criterion Bound { get; } = Criterion.Of(settings, alphabet, budget);

    public Envelope Envelope { get; } = new(curve, budget);
}
