namespace UavAm.Functional;

/// <summary>How the planner keeps to the band from 0.95 of a limit to the limit (docs/mathematics.md §11).</summary>
internal static class PhaseBand
{
    /// <summary>The middle of the band. The checker needs room on both sides to enclose its integral.</summary>
    public const double Aim = 0.974;

    // What a straight line may be off by before it is halved a last time, as a share of the bound.
    private const double LineTolerance = 0.012;

    /// <summary>The share of the noise and of σ² that moves a bound by no more than that.</summary>
    public static double Leeway(double limit) => LineTolerance / (1 - Math.Log(limit));

    /// <summary>σ² = −ln(1 − loss), without forming 1 − loss. A loss of 1 stands for any σ² past 36.</summary>
    public static double VarianceOf(double loss) => Math.Min(2 * Math.Atanh(loss / (2 - loss)), 1e12);

    /// <summary>1 − exp(−σ²), by the same identity.</summary>
    public static double LossOf(double variance)
    {
        var half = variance < 0.01 ? variance / 2 * (1 - variance * variance / 12) : Math.Tanh(variance / 2);
        return 2 * half / (1 + half);
    }
}
