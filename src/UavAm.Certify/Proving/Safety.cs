namespace UavAm.Certify;

/// <summary>
/// The bound rises with the staleness, and the worst staleness so far never falls.
/// So a step is safe at every age if it is safe at its end.
/// </summary>
internal static class Safety
{
    public static IEnumerable<Finding> Doubts(PlanDocument plan, Evidence evidence)
    {
        // Any other step breaks a rule, and has no bound.
        var byAge =
            from each in plan.Steps.Index()
            let mode = Alphabet.ModeOf(each.Item)
            where evidence.Alphabet.Has(mode) && each.Item.EndS >= 0
            orderby each.Item.EndS
            select (each.Index, each.Item, mode);

        var worst = evidence.Envelope.AtBirth;
        var reachedS = 0.0;
        foreach (var (index, step, mode) in byAge)
        {
            evidence.Budget.Renew();
            worst = evidence.Envelope.Extend(worst, reachedS, step.EndS);
            reachedS = step.EndS;
            if (Doubt(index, step, mode, worst, evidence.Bound) is { } finding)
            {
                yield return finding;
            }
        }
    }

    private static Finding? Doubt(int index, PlanStep step, int mode, Envelope.Worst worst, Criterion bound)
    {
        var high = bound.At(mode, step.PowerDbm, worst.Staleness.High).High;
        if (high <= bound.Threshold)
        {
            return null;
        }

        var low = bound.At(mode, step.PowerDbm, worst.Staleness.Low).Low;
        var ageS = Math.Min(Math.Max(worst.Seen.AgeS, step.StartS), step.EndS);
        var where = Invariant($"at an age of {ageS} s, with the worst correlation so far,");
        var found = Invariant($"{where} the bound is in [{low:g}, {high:g}]");
        if (low > bound.Threshold)
        {
            var refutation = Invariant($"steps[{index}] is unsafe: {found}, above {bound.Threshold:g}.");
            return new(FindingKind.Unsafe, index, refutation, new Witness(ageS, low, high));
        }

        var doubt = Invariant($"steps[{index}] is undecided: {found}, which contains {bound.Threshold:g}.");
        return new(FindingKind.Undecided, index, doubt, null);
    }
}
