namespace UavAm.Functional;

/// <summary>
/// The solvers of the prepared planner. Their slack makes every age a little early, which with slots could cost a
/// whole slot. So where a boundary lies within the slack, the reference solver answers.
/// </summary>
internal static class Tables
{
    // All slack and tolerances together cost less than this share of ‖h‖², or of the odds (1 − C²)/C².
    private const double WholeSlack = 1.5 * (BoundaryFit.Slack + AgeTable.Slack);

    public static Solvers Of(Problem problem, Envelope envelope)
    {
        var timing = problem.Timing;
        var ages = new AgeTable(envelope);
        var estimationError = problem.Scenario.Settings.EstimationError;
        var modes = problem.Modes.Rising.Select(mode => problem.BoundOf(mode).Tabulate(estimationError));
        if (timing.SlotUs is null)
        {
            return new([.. modes], ages);
        }

        var slotted = problem.Criterion.TablesKeepSlots
            ? modes.Select(table => new LossOnSlots(table, ages, timing))
            : modes;
        return new([.. slotted], new AgeOnSlots(ages, envelope, timing));
    }

    private static bool HasBoundaryBetween(double loss, double moreLoss, AgeTable ages, Timing timing) =>
        timing.RoundDown(ages.FirstCrossingS(moreLoss)) > ages.FirstCrossingS(loss);

    private sealed class LossOnSlots(IModeSolver table, AgeTable ages, Timing timing) : IModeSolver
    {
        private readonly IModeSolver exact = table.Bound.Solve();

        public IModeBound Bound => table.Bound;

        public double? ThresholdLoss(Radio radio)
        {
            var loss = table.ThresholdLoss(radio);
            return IsInDoubt(loss, radio) ? exact.ThresholdLoss(radio) : loss;
        }

        public double? TolerableLoss(Radio radio, double mostLoss)
        {
            var loss = table.TolerableLoss(radio, mostLoss);
            return IsInDoubt(loss, radio) ? exact.TolerableLoss(radio, mostLoss) : loss;
        }

        private bool IsInDoubt(double? lookedUp, Radio radio)
        {
            var stronger = radio with { Gain = radio.Gain * (1 + WholeSlack) };
            return lookedUp is { } loss
                && HasBoundaryBetween(loss, table.ThresholdLoss(stronger) ?? loss, ages, timing);
        }
    }

    private sealed class AgeOnSlots(AgeTable ages, Envelope envelope, Timing timing) : IAgeSolver
    {
        public double FirstCrossingS(double loss)
        {
            var moreLoss = loss * (1 + WholeSlack * (1 - loss));
            return HasBoundaryBetween(loss, moreLoss, ages, timing)
                ? envelope.FirstCrossingS(loss)
                : ages.FirstCrossingS(loss);
        }
    }
}
