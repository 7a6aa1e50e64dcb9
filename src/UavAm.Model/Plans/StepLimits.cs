namespace UavAm.Model;

/// <summary>
/// What a plan's steps must obey to be encoded or flown: their order, a constellation, and these limits.
/// </summary>
internal sealed record StepLimits(double LatestS, double LeastDbm, double MostDbm)
{
    /// <summary>Whether a step may end where it starts.</summary>
    public bool AllowsNoLength { get; init; } = true;

    /// <summary>Which rates can be sent; any from 1 to 12 unless this says less.</summary>
    public Func<int, bool> CanSend { get; init; } = _ => true;

    /// <summary>A plan that is well formed, or the first places at which its steps are outside the limits.</summary>
    public Either<PlanError, PlanDocument> Admit(PlanDocument plan)
    {
        var steps = plan.Steps;
        var faults =
            from each in steps.Index()
            from fault in Faults(each.Item, earliestS: each.Index == 0 ? 0 : steps[each.Index - 1].EndS)
            select fault with { Field = Invariant($"steps[{each.Index}].{fault.Field}") };
        var table = plan.Scenario.ModeTable;
        var ofModes =
            from each in steps.Index()
            where each.Item.Mode is { } mode && table.RowOf(mode).Bits != each.Item.Rate
            select new FieldError($"steps[{each.Index}].mode", Invariant($"{each.Item.Mode}"), "one of its rate");
        return InvalidInput.Or(faults.Concat(ofModes).Take(PlanDocument.MostFaults), () => plan);
    }

    private IEnumerable<FieldError> Faults(PlanStep step, double earliestS)
    {
        var lastStartS = AllowsNoLength ? step.EndS : Math.BitDecrement(step.EndS);
        var rateFaults = CanSend(step.Rate)
            ? FieldError.Outside("rate", step.Rate, 1, Limits.Rate)
            : [FieldError.Of("rate", step.Rate, "a rate of the scenario's modulation")];
        return
        [
            .. FieldError.Outside("start_s", step.StartS, earliestS, lastStartS),
            .. FieldError.Outside("end_s", step.EndS, 0, LatestS),
            .. FieldError.Outside("power_dbm", step.PowerDbm, LeastDbm, MostDbm),
            .. rateFaults,
        ];
    }
}
