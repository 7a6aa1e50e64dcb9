namespace UavAm.Testing;

/// <summary>Each way in which a frame breaks a law. A frame without steps is a planner's "no plan".</summary>
internal static class Breaches
{
    // The rounding of another program's arithmetic: in ages and averages as a share, and in levels.
    private const double Rounding = 1e-12;
    private const double OnLevel = 1e-8;

    // Coded modes whose SINRs are closer than this may swap places within a planner's accuracy.
    private const double DistinctDb = 1;

    // Ages to try besides those at which a mode ends.
    private const int GridSize = 50;

    public static IEnumerable<FormattableString> OfRisingThresholds(Judge judge, PlannedFrame frame)
    {
        if (frame.Steps.Count > 0 && frame.Thresholds.Count == 0)
        {
            yield return $"it sends, but has no thresholds";
        }

        var isCoded = judge.Scenario.IsCoded;
        var byDemand = frame.Thresholds.OrderBy(SinrDb).ToList();
        foreach (var (lower, higher) in Enumerable.Zip(byDemand, byDemand.Skip(1)))
        {
            // A user's own constellations need not get harder with size. Several modes may outlast all fading.
            // Error curves of different slopes cross, so neither mode is the harder one at every limit.
            var isHarder = isCoded
                ? SinrDb(higher) - SinrDb(lower) >= DistinctDb && lower.Correlation.Loss < 1
                    && SlopeDb(higher) == SlopeDb(lower)
                : judge.Settings.Modulation != Modulation.Custom && higher.Correlation.Loss < 1;
            var rises = (isCoded || lower.Rate < higher.Rate) && lower.Correlation.Loss > higher.Correlation.Loss;
            if (isHarder && !(rises && higher.AgeS <= lower.AgeS))
            {
                yield return $"{higher} follows {lower}, so C_n does not rise or t_n does";
            }
        }

        double SinrDb(RateThreshold threshold) => judge.RowOf(threshold.Mode).MinSinrDb;

        double SlopeDb(RateThreshold threshold) =>
            judge.Settings.Outage is null ? judge.Settings.SlopeOf(judge.RowOf(threshold.Mode)) : 0;
    }

    public static IEnumerable<FormattableString> OfModes(Judge judge, PlannedFrame frame)
    {
        foreach (var step in frame.Steps)
        {
            var row = judge.RowOf(step.Mode);
            var isOfTheTable = step.Rate == row.Bits && step.CodeRate == row.CodeRate;
            if (judge.Scenario.IsCoded ? !isOfTheTable : step.Mode is not null)
            {
                yield return $"{step} is not in the scenario's MCS table";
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
            var bound = judge.Bound(step, step.EndS);
            if (!(bound <= judge.Scenario.Limit))
            {
                yield return $"{step} ends with a bound of {bound}, above {judge.Scenario.Limit}";
            }
        }
    }

    /// <summary>Each rival sends the fastest mode that lasts, and ends at one age of a grid.</summary>
    public static IEnumerable<FormattableString> OfBestFrame(Judge judge, PlannedFrame frame)
    {
        if (judge.Settings.Objective != Objective.Rate)
        {
            yield break;
        }

        var average = judge.AverageRate(frame.Steps);
        foreach (var rival in Rivals(judge, candidates => candidates.MaxBy(judge.DataBits)))
        {
            var other = judge.AverageRate(rival);
            if (IsShort(average, other, judge))
            {
                var endS = judge.FixedEndS ?? rival[^1].EndS;
                yield return $"it averages {average} bit/symbol, and a frame that ends at {endS} s averages {other}";
            }
        }
    }

    /// <summary>
    /// A frame is the thriftiest if no other makes a profit when it pays for its watts at the first one's own rate for
    /// each watt (Dinkelbach). So each rival sends what profits most at that price.
    /// </summary>
    public static IEnumerable<FormattableString> OfThriftiestFrame(Judge judge, PlannedFrame frame)
    {
        if (judge.Settings.Objective != Objective.BitsPerJoule)
        {
            yield break;
        }

        var price = judge.RateForEachWatt(frame.Steps);
        foreach (var rival in Rivals(judge, candidates => candidates.Select(judge.AtLowestLevel).MaxBy(Profit)))
        {
            var other = judge.RateForEachWatt(rival);
            if (IsShort(price, other, judge))
            {
                var endS = rival[^1].EndS;
                yield return $"it has {price} bit/symbol for each watt, and a frame sent until {endS} s has {other}";
            }
        }

        double Profit(PlanStep step) => judge.DataBits(step) - price * judge.DrawnW(step.PowerDbm);
    }

    /// <summary>A lower level does best in a step's first instant, or its first slot.</summary>
    public static IEnumerable<FormattableString> OfLowestLevel(Judge judge, PlannedFrame frame)
    {
        foreach (var step in frame.Steps)
        {
            var lower = step with { PowerDbm = step.PowerDbm - judge.Settings.PowerStepDb };
            var ageS = (step.StartS + judge.SlotS) * (1 + Rounding);
            if (IsAboveMinimum(lower.PowerDbm, judge.Settings) && judge.HoldsAmply(lower, ageS))
            {
                yield return $"{step} would still hold at {lower.PowerDbm} dBm at an age of {ageS} s";
            }
        }
    }

    /// <summary>Safe frames that grow by one stretch of a grid, each with a choice of the modes that last it.</summary>
    private static IEnumerable<ValueList<PlanStep>> Rivals(Judge judge, Func<IEnumerable<PlanStep>, PlanStep> choose)
    {
        var longest = judge.Longest();
        var cornersS = longest.Select(mode => Math.Min(mode.EndS, judge.FixedEndS ?? mode.EndS)).ToList();
        var gridS = Enumerable.Range(1, GridSize).Select(i => cornersS.DefaultIfEmpty(0).Max() * i / GridSize);
        List<PlanStep> steps = [];
        var startS = judge.StartS;
        foreach (var endS in cornersS.Concat(gridS.Select(judge.BoundaryUpTo)).Order())
        {
            var lasting = longest.FindAll(mode => mode.EndS >= endS);
            if (endS > startS && lasting.Count > 0)
            {
                steps.Add(choose(lasting.Select(mode => mode with { StartS = startS, EndS = endS })));
                startS = endS;
                yield return [.. steps];
            }
        }
    }

    private static bool IsShort(double reached, double rival, Judge judge) =>
        reached < rival * (1 - Math.Max(judge.Accuracy / 10, Rounding));

    private static bool IsAboveMinimum(double dbm, ScenarioSettings link) =>
        link.MinPowerDbm is not { } minDbm || dbm > minDbm - OnLevel * link.PowerStepDb;
}
