namespace UavAm.Functional;

/// <summary>A mode's losses under a common phase, from its tolerable odds, whether solved for or looked up.</summary>
internal sealed class PhaseSolver(PhaseBound bound, Func<Radio, double?> tolerableOdds) : IModeSolver
{
    // A rate ends a little before it must. Every level that has nearly all that power can give then lasts to that
    // end, and the staircase stops at the lowest of them.
    private readonly double kept = 1 - bound.Leeway / 3;

    public IModeBound Bound => bound;

    public double? ThresholdLoss(Radio radio) => tolerableOdds(radio) is { } odds ? LossOf(kept * odds) : null;

    public double? TolerableLoss(Radio radio, double mostLoss) =>
        tolerableOdds(radio) is { } odds ? Math.Min(LossOf(odds), mostLoss) : null;

    private static double LossOf(double odds) => odds / (1 + odds);
}
