namespace UavAm.Functional;

/// <summary>
/// What a lost block costs, in bits for each resource element. It rises while more blocks are lost than the limit
/// allows, and falls while fewer are. Losses are counted twice, by the chance that each slot's own report implies and
/// by the CRCs, and the higher of the two prices holds.
/// </summary>
internal struct Price
{
    // The range of a price's logarithm, which starts at 0.
    private const double Lowest = -4.5;
    private const double Highest = 6;

    // The price by the CRCs stays this near, so that it takes over at once.
    private const double MostApart = 0.5;

    private RunningMean spreadDb;
    private double byReports;
    private double byCrcs;

    // The losses of the present burst. They drain at five times the limit.
    private double burst;

    public readonly bool HasLossesToSpare => byCrcs < 0;

    /// <summary>Whether the reports so far imply more losses than it aims at.</summary>
    public readonly bool IsInDebt => byReports > 0;

    /// <summary>The BLER at which a block costs next to nothing, so that its power may be lowered until then.</summary>
    public static double Affordable(AdaptedLink link, double price) => Math.Min(link.Limit / 2, 0.03 / price);

    /// <summary>It starts a little above where it settles on most channels, which depends on their spread.</summary>
    public readonly double Of(AdaptedLink link)
    {
        var usual = 0.2 * spreadDb.Value * Math.Sqrt(spreadDb.Value) / Aim(link);
        return usual * Math.Exp(Math.Max(byReports, byCrcs));
    }

    public void Follow(double variance) => spreadDb.Add(Math.Sqrt(Math.Min(variance, 7) + 0.07), memory: 20_000);

    /// <summary>Counts the NACKs past the limit.</summary>
    public void ChargeCrcs(AdaptedLink link, double excessLosses) =>
        byCrcs = Math.Clamp(byCrcs + Step(link) * excessLosses, byReports - MostApart, Highest);

    /// <summary>
    /// Counts a block's chance of being lost. It is false for the rest of a burst, which is forgiven: no caution would
    /// mend it, and the rate must return once it is over.
    /// </summary>
    public bool Charge(AdaptedLink link, double lost, int inFlight)
    {
        // One fade takes all the blocks that are in flight, so each of many counts for less.
        var weight = Math.Min(3.0 / inFlight, 1);
        var charged = Math.Min(weight * lost, 3 + 2000 * link.Limit - burst);
        burst = Math.Max(burst + charged - weight * 5 * link.Limit, 0);
        byReports = Math.Clamp(byReports + Step(link) * (charged - weight * Aim(link)), Lowest, Highest);
        return charged >= weight * lost;
    }

    /// <summary>The rarer the losses, the less a flight's count of them says, and the lower it aims.</summary>
    private static double Aim(AdaptedLink link) => link.Limit / (1.05 + 0.008 / Math.Sqrt(link.Limit));

    private static double Step(AdaptedLink link) => 0.003 / Math.Sqrt(link.Limit);
}
