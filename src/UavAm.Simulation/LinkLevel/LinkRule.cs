namespace UavAm.Simulation;

/// <summary>
/// A way to choose what is sent: a <see cref="Rule"/> for whole frames, or a <see cref="RunningRule"/> for a running
/// link.
/// </summary>
/// <param name="Name">What messages call it.</param>
public abstract record LinkRule(string Name)
{
    /// <summary>
    /// A ceiling, which no radio can fly. It has a free estimate before every slot, knows that slot's SINR at maximum
    /// power, and takes the mode that then delivers the most in the mean.
    /// </summary>
    public static LinkRule Ideal { get; } = new IdealRule();

    internal abstract IEnumerable<Either<PlanError, FlownFrame>> FramesIn(Air air);
}
