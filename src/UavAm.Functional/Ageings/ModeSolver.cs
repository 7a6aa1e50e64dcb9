namespace UavAm.Functional;

/// <summary>One mode's bound on its chance of failing, inverted in the staleness and in γ, on the safe side.</summary>
internal abstract class ModeSolver(Mode mode)
{
    public Mode Mode => mode;

    /// <summary>The bound itself.</summary>
    public abstract double Bound(Radio radio, double staleness);

    /// <summary>The greatest staleness at which the mode holds; none if a fresh estimate fails.</summary>
    /// <param name="radio">The link.</param>
    /// <param name="mostStaleness">The mode's threshold at a higher power; or none, to find that threshold.</param>
    public abstract double? TolerableStaleness(Radio radio, double? mostStaleness = null);

    /// <summary>
    /// The radio with no more power than is of use at a staleness. Any power above that must hold too.
    /// </summary>
    public virtual Radio Useful(Radio radio, double staleness) => radio;

    /// <summary>The least γ, up to the radio's own, that carries a fresh estimate; none if that fails too.</summary>
    public abstract double? LeastFreshSnr(Radio radio);

    /// <summary>γ_min against the staleness, up to the greatest staleness that the radio's own γ tolerates.</summary>
    public abstract Func<double, double> LeastSnrs(Radio radio, double thresholdStaleness);

    /// <summary>
    /// The same to a few parts in a million on either side, which is all that a mean needs. It serves one thread.
    /// </summary>
    public virtual Func<double, double> RoughSnrs(Radio radio, double thresholdStaleness) =>
        LeastSnrs(radio, thresholdStaleness);

    /// <summary>A solver that looks up what this one finds, for any ‖h‖² and γ, and does not allocate.</summary>
    public abstract ModeSolver Tabulated(double estimationError, AgeTable ages);
}
