namespace UavAm.Testing;

/// <summary>Each way in which a frame breaks a law. A frame without steps is a planner's "no plan".</summary>
internal static class Breaches
{
    // The rounding of another program's arithmetic: in ages and averages as a share, and in levels.
    private const double Rounding = 1e-12;
    private const double OnLevel = 1e-8;

    // Frame lengths to try besides the ages at which a rate ends.
    private const int GridSize = 50;

    public static IEnumerable<FormattableString> OfRisingThresholds(Judge judge, PlannedFrame frame)
    {
        if (frame.Steps.Count > 0 && frame.Thresholds.Count == 0)
        {
            yield return $"it sends, but has no thresholds";
        }

        // A user's own constellations need not get harder with size.
        if (judge.Settings.Modulation == Modulation.Custom)
        {
            yield break;
        }

        foreach (var (lower, higher) in Enumerable.Zip(frame.Thresholds, frame.Thresholds.Skip(1)))
        {
            var rises = lower.Rate < higher.Rate && lower.Correlation.Loss > higher.Correlation.Loss;
            if (!rises || !(higher.AgeS <= lower.AgeS))
            {
                yield return $"{higher} follows {lower}, so C_n does not rise or t_n does";
            }
        }
    }

    public static IEnumerable<FormattableString> OfRules(Judge judge, PlannedFrame frame)
    {
        var link = judge.Settings;
        var latestS = judge.FixedEndS ?? judge.Acf.HorizonS;
        var slackS = 2 * Judge.OnBoundary * judge.SlotS + Rounding * latestS;
        var earliestS = judge.StartS - slackS;
        foreach (var step in frame.Steps)
        {
            var level = (link.MaxPowerDbm - step.PowerDbm) / link.PowerStepDb;
            var isLevel = level > -OnLevel && Math.Abs(level - Math.Round(level)) < OnLevel;
            if (!link.Rates.Contains(step.Rate) || !isLevel || !IsAboveMinimum(step.PowerDbm, link))
            {
                yield return $"{step} has a rate or a power that the scenario does not allow";
            }

            var isInOrder = earliestS <= step.StartS && step.StartS < step.EndS && step.EndS <= latestS + slackS;
            if (!isInOrder || !IsOnSlots(step.StartS) || !IsOnSlots(step.EndS))
            {
                yield return $"{step} is out of order, outside the frame, or off the slots";
            }

            earliestS = step.EndS;
        }

        bool IsOnSlots(double ageS) => Math.Abs(ageS - judge.BoundaryUpTo(ageS)) <= slackS;
    }

    /// <summary>The worst correlation so far never rises, so a step is worst at its end.</summary>
    public static IEnumerable<FormattableString> OfBound(Judge judge, PlannedFrame frame)
    {
        foreach (var step in frame.Steps)
        {
            var bound = judge.Bound(step.EndS, step.Rate, step.PowerDbm);
            if (!(bound <= judge.Settings.BepThreshold))
            {
                yield return $"{step} ends with a bound of {bound}, above {judge.Settings.BepThreshold}";
            }
        }
    }

    public static IEnumerable<FormattableString> OfBestFrame(Judge judge, PlannedFrame frame)
    {
        var bits = frame.Steps.Sum(step => step.Rate * (step.EndS - step.StartS));
        var average = bits > 0 ? bits / (judge.EstimationS + (judge.FixedEndS ?? frame.Steps[^1].EndS)) : 0;

        var ages = judge.LeastAges();
        var cornersS = ages.Select(each => each.AgeS).DefaultIfEmpty(0);
        var gridS = Enumerable.Range(1, GridSize).Select(i => cornersS.Max() * i / GridSize);
        var endsS = judge.FixedEndS is { } fixedEndS ? [fixedEndS] : cornersS.Concat(gridS).Select(judge.BoundaryUpTo);
        foreach (var endS in endsS)
        {
            var other = judge.AverageRate(ages, endS);
            if (average < other * (1 - Math.Max(judge.Accuracy / 10, Rounding)))
            {
                yield return $"it averages {average} bit/symbol, and a frame that ends at {endS} s averages {other}";
            }
        }
    }

    /// <summary>A lower level does best in a step's first instant, or its first slot.</summary>
    public static IEnumerable<FormattableString> OfLowestLevel(Judge judge, PlannedFrame frame)
    {
        foreach (var step in frame.Steps)
        {
            var lowerDbm = step.PowerDbm - judge.Settings.PowerStepDb;
            var ageS = (step.StartS + judge.SlotS) * (1 + Rounding);
            if (IsAboveMinimum(lowerDbm, judge.Settings) && judge.Bound(ageS, step.Rate, lowerDbm) < judge.LeastBound)
            {
                yield return $"{step} would still hold at {lowerDbm} dBm at an age of {ageS} s";
            }
        }
    }

    private static bool IsAboveMinimum(double dbm, ScenarioSettings link) =>
        link.MinPowerDbm is not { } minDbm || dbm > minDbm - OnLevel * link.PowerStepDb;
}
