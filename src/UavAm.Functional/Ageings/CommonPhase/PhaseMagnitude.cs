namespace UavAm.Functional;

/// <summary>
/// The law of the phase's magnitude, in deviations (docs/mathematics.md §17). With no scatter it is that of |z|, where
/// z ~ N(0, 1). With scatter a long move brings a turn and fading, and the bound takes both from the longer half of the
/// moves. That covers the two however they go together.
/// </summary>
/// <param name="Least">The least magnitude.</param>
/// <param name="Weight">Its density from there on, over that of |z|.</param>
internal readonly record struct PhaseMagnitude(double Least, double Weight)
{
    private static readonly PhaseMagnitude LongerHalf = new(Least: Special.InverseQ(0.25), Weight: 2);

    public static PhaseMagnitude Under(Scatter scatter) => scatter.Most > 0 ? LongerHalf : new(Least: 0, Weight: 1);

    /// <summary>The chance that the magnitude passes a value.</summary>
    public double Beyond(double z) => Math.Min(Weight * 2 * Special.Q(z), 1);
}
