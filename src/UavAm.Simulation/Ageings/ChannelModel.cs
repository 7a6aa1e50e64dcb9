using System.Diagnostics;

namespace UavAm.Simulation;

/// <summary>How the channel is drawn as the estimate goes stale.</summary>
internal abstract class ChannelModel
{
    /// <summary>The one place where the simulator chooses its model.</summary>
    public static ChannelModel Of(Ageing ageing) => ageing switch
    {
        Ageing.Independent => new IndependentFading(),
        Ageing.CommonPhase => new CommonPhase(),
        Ageing.PilotTracked => new PilotTracked(),
        _ => throw new UnreachableException(),
    };

    /// <summary>The magnitude at which the receiver of a plan for this model expects a symbol of magnitude 1.</summary>
    public abstract double Expected(Correlation correlation);

    /// <summary>Counts an uncoded plan's bit errors at each step's end.</summary>
    public abstract Either<PlanError, ValueList<FlownStep>> BitErrors(
        FlownPlan plan, RunOptions options, bool importance);

    /// <summary>Counts a coded plan's lost blocks at each step's end.</summary>
    public abstract Either<PlanError, ValueList<FlownStep>> LostBlocks(FlownPlan plan, RunOptions options);
}
