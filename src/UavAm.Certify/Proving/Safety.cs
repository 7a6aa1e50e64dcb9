namespace UavAm.Certify;

/// <summary>
/// The bound rises with the staleness, and the worst staleness so far never falls.
/// So a step is safe at every age if it is safe at its end.
/// </summary>
internal sealed class Safety(PlanDocument plan, Evidence evidence)
{
    // Any other step breaks a rule, and has no bound.
    private readonly List<Ending> endings =
    [
        .. from each in WorstAtEachEnd(plan, evidence.Envelope, evidence.Budget)
           let mode = Alphabet.ModeOf(each.Step)
           where evidence.Alphabet.Has(mode) && each.Step.EndS >= 0
           let high = evidence.Bound.At(mode, each.Step.PowerDbm, each.Worst.Staleness.High).High
           select new Ending(each.Index, each.Step, each.Worst, high),
    ];

    /// <summary>The steps in the order of their ends. Each has a budget of its own.</summary>
    public static IEnumerable<(int Index, PlanStep Step, Envelope.Worst Worst)> WorstAtEachEnd(
        PlanDocument plan, Envelope envelope, Budget budget)
    {
        var worst = envelope.AtBirth;
        var reachedS = 0.0;
        foreach (var (index, step) in plan.Steps.Index().OrderBy(each => each.Item.EndS))
        {
            budget.Renew();
            worst = envelope.Extend(worst, reachedS, Math.Max(step.EndS, 0));
            reachedS = Math.Max(step.EndS, 0);
            yield return (index, step, worst);
        }
    }

    public IEnumerable<Finding> Doubts() => endings.Where(end => !(end.High <= evidence.Bound.Threshold)).Select(Doubt);

    /// <summary>No verdict needs the low ends of the steps that hold, so they are found only for this.</summary>
    public ValueList<StepBound> Bounds() => [.. endings.OrderBy(end => end.Index).Select(BoundOf)];

    public StepBound? LeastRoom() =>
        endings.OrderBy(end => end.Index).MaxBy(end => end.High) is { } highest ? BoundOf(highest) : null;

    private StepBound BoundOf(Ending end)
    {
        var row = evidence.Alphabet.RowOf(Alphabet.ModeOf(end.Step));
        double? minSinrDb = evidence.Alphabet.IsCoded ? row.MinSinrDb + evidence.Settings.MarginDb : null;
        return new(end.Index, LowOf(end), end.High, minSinrDb);
    }

    private double LowOf(Ending end)
    {
        evidence.Budget.Renew();
        return evidence.Bound.At(Alphabet.ModeOf(end.Step), end.Step.PowerDbm, end.Worst.Staleness.Low).Low;
    }

    private Finding Doubt(Ending end)
    {
        var (index, step, worst, high) = end;
        var low = LowOf(end);
        var threshold = evidence.Bound.Threshold;
        var ageS = Math.Min(Math.Max(worst.Seen.AgeS, step.StartS), step.EndS);
        var where = Invariant($"at an age of {ageS} s, with the worst correlation so far,");
        var found = Invariant($"{where} the bound is in [{low:g}, {high:g}]");
        if (low > threshold)
        {
            var refutation = Invariant($"steps[{index}] is unsafe: {found}, above {threshold:g}.");
            return new(FindingKind.Unsafe, index, refutation, new Witness(ageS, low, high));
        }

        var doubt = Invariant($"steps[{index}] is undecided: {found}, which contains {threshold:g}.");
        return new(FindingKind.Undecided, index, doubt, null);
    }

    /// <summary>A step's end, the worst correlation up to it, and the high end of its bound there.</summary>
    private sealed record Ending(int Index, PlanStep Step, Envelope.Worst Worst, double High);
}
