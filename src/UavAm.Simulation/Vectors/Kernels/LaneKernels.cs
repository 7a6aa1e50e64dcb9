namespace UavAm.Simulation;

/// <summary>The kernels on vectors of floats, where floats have the digits; elsewhere the plain ones.</summary>
internal sealed class LaneKernels<TF, TW> : PlainKernels
    where TF : unmanaged, IFloats<TF, TW>
    where TW : unmanaged, IWords<TW>
{
    public override Kernel Of(ITwins twins) => twins.InLanes<TF, TW>() ?? twins.Plain();

    public override Kernel Slicing(OperatingPoint point) =>
        FloatRange.Counts(point.Constellation) ? new LaneSlicingKernel<TF, TW>(point) : base.Slicing(point);

    public override Kernel Likelihood(OperatingPoint point, Detector detector) => FloatRange.Weighs(point)
        ? new LaneLikelihoodKernel<TF, TW>(point, detector)
        : base.Likelihood(point, detector);

    public override Kernel Importance(OperatingPoint point, NoiseFloors floors) =>
        FloatRange.Reaches(point.Constellation, floors)
            ? new LaneImportanceKernel<TF, TW>(point, floors)
            : base.Importance(point, floors);

    public override Kernel Untracked<TPhase>(TPhase phase, StepTrials[] steps, OpposedRays rays)
    {
        var endS = steps[^1].Step.EndS;
        var fits = FloatRange.Counts(steps) && FloatRange.Fades(rays.Spread * steps[0].PerGain);
        return fits && phase.InLanes<TF, TW>(endS) is { } lanes
            ? new LaneUntrackedKernel<TF, TW>(lanes, phase.StepsIn(endS), steps, rays)
            : base.Untracked(phase, steps, rays);
    }

    public override Kernel Tracked<TPhase>(TPhase phase, Tracker tracker) =>
        FloatRange.Counts(tracker.Trials.Select(each => each.StepTrials))
            ? new LaneTrackedKernel<TF, TW, TPhase>(phase, tracker)
            : base.Tracked(phase, tracker);
}
