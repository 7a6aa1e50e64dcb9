namespace UavAm.Functional;

/// <summary>How the planner keeps to the band from 0.95 of a limit to the limit (docs/mathematics.md §11).</summary>
internal static class PhaseBand
{
    /// <summary>The middle of the band. The checker needs room on both sides to enclose its integral.</summary>
    public const double Aim = 0.974;

    /// <summary>What a straight line may be off by before it is halved a last time, as a share of the bound.</summary>
    public const double LineTolerance = 0.012;

    /// <summary>The share of the noise and of σ² that moves a bound by no more than that.</summary>
    public static double Leeway(double limit) => LineTolerance / (1 - Math.Log(limit));

    /// <summary>
    /// The staleness at which a step ends, from its tolerable σ². At maximum power a mode ends a little before it must.
    /// Every level with nearly all that power can give then lasts to that end, and the staircase stops at the lowest.
    /// The fading grows as exp(σ²), so a large σ² gives up a smaller share.
    /// </summary>
    public static double Ending(double variance, double? mostStaleness, double leeway) => mostStaleness is { } most
        ? Math.Min(StalenessOf(variance), most)
        : StalenessOf((1 - leeway / (3 * (1 + variance))) * variance);

    /// <summary>
    /// Under a common phase the stages carry σ²/(1 + σ²) as their staleness. A sturdy mode tolerates a σ² in the
    /// thousands, and 1 − C² rounds to 1 from 37 on.
    /// </summary>
    public static double StalenessOf(double variance) => variance / (1 + variance);

    /// <summary>The inverse. A staleness of 1 stands for a σ² that nothing tolerates.</summary>
    public static double VarianceOf(double staleness) => Math.Min(staleness / (1 - staleness), 1e12);
}
