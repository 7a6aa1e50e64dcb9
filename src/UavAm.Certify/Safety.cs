namespace UavAm.Certify;

/// <summary>
/// The bound rises with the loss, and the worst loss so far never falls.
/// So a step is safe at every age if it is safe at its end.
/// </summary>
internal static class Safety
{
    public static IEnumerable<Finding> Doubts(ValueList<PlanStep> steps, Evidence evidence)
    {
        // Any other step breaks a rule, and has no bound.
        var byAge =
            from each in steps.Index()
            where evidence.Alphabet.Has(each.Item.Rate) && each.Item.EndS >= 0
            orderby each.Item.EndS
            select each;

        var worst = evidence.Envelope.AtBirth;
        var reachedS = 0.0;
        foreach (var (index, step) in byAge)
        {
            worst = evidence.Envelope.Extend(worst, reachedS, step.EndS);
            reachedS = step.EndS;
            if (Doubt(index, step, worst, evidence.Bound) is { } finding)
            {
                yield return finding;
            }
        }
    }

    private static Finding? Doubt(int index, PlanStep step, Worst worst, Criterion bound)
    {
        var high = bound.At(step.Rate, step.PowerDbm, worst.Loss.High).High;
        if (high <= bound.Threshold)
        {
            return null;
        }

        var low = bound.At(step.Rate, step.PowerDbm, worst.Loss.Low).Low;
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
