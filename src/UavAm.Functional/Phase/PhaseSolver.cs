namespace UavAm.Functional;

/// <summary>A mode's losses under a common phase, from its tolerable σ², whether solved for or looked up.</summary>
internal sealed class PhaseSolver(IModeBound bound, double leeway, Func<Radio, double?> tolerableVariance) : IModeSolver
{
    // A mode ends a little before it must. Every level that has nearly all that power can give then lasts to that
    // end, and the staircase stops at the lowest of them.
    private readonly double kept = 1 - leeway / 3;

    public IModeBound Bound => bound;

    public double? ThresholdLoss(Radio radio) =>
        tolerableVariance(radio) is { } variance ? PhaseBand.LossOf(kept * variance) : null;

    public double? TolerableLoss(Radio radio, double mostLoss) =>
        tolerableVariance(radio) is { } variance ? Math.Min(PhaseBand.LossOf(variance), mostLoss) : null;
}
