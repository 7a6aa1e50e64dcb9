namespace UavAm.Simulation;

/// <summary>A kernel for each kind of run, on doubles and a symbol at a time. They suit any link.</summary>
internal class PlainKernels
{
    /// <summary>A kind of run that brings its own two kernels.</summary>
    public interface ITwins
    {
        Kernel Plain();

        /// <summary>None where floats lack the digits.</summary>
        Kernel? InLanes<TF, TW>()
            where TF : unmanaged, IFloats<TF, TW>
            where TW : unmanaged, IWords<TW>;
    }

    public virtual Kernel Of(ITwins twins) => twins.Plain();

    public virtual Kernel Slicing(OperatingPoint point) => new SlicingKernel(point);

    public virtual Kernel Likelihood(OperatingPoint point, Detector detector) => new LikelihoodKernel(point, detector);

    public virtual Kernel Importance(OperatingPoint point, NoiseFloors floors) => new ImportanceKernel(point, floors);

    public virtual Kernel Untracked<TPhase>(TPhase phase, StepTrials[] steps, OpposedRays rays)
        where TPhase : struct, IPhaseProcess => new UntrackedKernel<TPhase>(phase, steps, rays);

    public virtual Kernel Tracked<TPhase>(TPhase phase, Tracker tracker)
        where TPhase : struct, IPhaseProcess => new TrackedKernel<TPhase>(phase, tracker);
}
