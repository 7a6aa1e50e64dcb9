namespace UavAm.Certify;

/// <summary>The outage under (3): exp(−r²a/b), where r² + e²(1 + r)² = 1/T − 1/a.</summary>
internal sealed class FadingOutage(ScenarioSettings settings, Alphabet alphabet, Budget budget)
    : LostBlocks(settings, alphabet, budget)
{
    /// <summary>The outage itself has a closed form.</summary>
    public override double Band => Settings.Outage is null ? base.Band : 1e-3;

    protected override double StalenessTolerance => Settings.Outage is null ? 1e-4 : 1e-9;

    protected override Case[]? CasesAt(double powerDbm, double staleness)
    {
        var correlation2 = 1 - Interval.Exact(staleness);
        var known = Gain * correlation2;
        var noise = 1 / (SnrAt(powerDbm) * known); // 1/a
        var smear = (staleness + correlation2 * Settings.EstimationError) / known; // b/a
        return staleness < 1
            ? [new(Chance: 1, (root, _, _) => (Reach2(root.Square().Reciprocal() - noise), smear))]
            : null;
    }
}
