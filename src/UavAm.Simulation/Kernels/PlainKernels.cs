namespace UavAm.Simulation;

/// <summary>A kernel for each kind of run, on doubles and a symbol at a time. They suit any link.</summary>
internal class PlainKernels
{
    public virtual Kernel Slicing(OperatingPoint point) => new SlicingKernel(point);

    public virtual Kernel Likelihood(OperatingPoint point, Detector detector) => new LikelihoodKernel(point, detector);

    public virtual Kernel Importance(OperatingPoint point, NoiseFloors floors) => new ImportanceKernel(point, floors);

    public virtual Kernel Untracked<TPhase>(TPhase phase, Leg[] legs)
        where TPhase : struct, IPhaseProcess => new UntrackedKernel<TPhase>(phase, legs);

    public virtual Kernel Tracked<TPhase>(TPhase phase, Tracker tracker)
        where TPhase : struct, IPhaseProcess => new TrackedKernel<TPhase>(phase, tracker);
}
