namespace UavAm.Testing;

/// <summary>What the laws need to know of a scenario. It uses neither the planner's frame nor its staircase.</summary>
internal sealed record Judge(Scenario Scenario, LinkBudget Link, Autocorrelation Acf, double Accuracy)
{
    // An age this close to a boundary, in slots, is on it.
    public const double OnBoundary = 1e-9;

    private const double LeastThreshold = 1e-15;
    private const double CommonPhaseAccuracy = 0.05;

    public ScenarioSettings Settings => Scenario.Settings;

    public double SlotS => Settings.SlotUs.GetValueOrDefault() / 1e6;

    public double EstimationS => Settings.EstimationMs / 1e3;

    /// <summary>The first boundary that is not before the delay.</summary>
    public double StartS => -BoundaryUpTo(-Settings.FeedbackDelayMs / 1e3);

    public double? FixedEndS =>
        Settings.TransmitMs is { } transmitMs ? BoundaryUpTo(Math.Min(StartS + transmitMs / 1e3, Acf.HorizonS)) : null;

    /// <summary>A bound under this leaves more of β unused than the accuracy allows.</summary>
    public double LeastBound => (1 - Accuracy) * Settings.BepThreshold;

    private static Either<PlanError, LinkBudget> Unjudged =>
        InvalidInput.Of(new("the scenario", "coded, or for bits per joule", "neither, for these laws"));

    public static Either<PlanError, Judge> Of(Scenario scenario, double accuracy) =>
        from link in IsFastAndUncoded(scenario) ? LinkBudget.Of(scenario) : Unjudged
        from acf in Autocorrelation.Of(scenario)
        let least = scenario.Settings.Ageing == Ageing.CommonPhase ? CommonPhaseAccuracy : 0
        select new Judge(scenario, link, acf, Math.Max(accuracy, least));

    public double BoundaryUpTo(double ageS) => SlotS > 0 ? Math.Floor(ageS / SlotS + OnBoundary) * SlotS : ageS;

    /// <summary>The bound at the worst correlation so far; infinite for a rate or a power that has none.</summary>
    public double Bound(double ageS, int rate, double dbm) =>
        Link.BoundAt(rate, dbm, Acf.WorstAt(ageS)).IfLeft(double.PositiveInfinity);

    /// <summary>How long each rate must last: its age at a threshold that is tighter by the accuracy.</summary>
    public ValueList<RateThreshold> LeastAges()
    {
        var ages =
            from tighter in Scenario.Create(Settings with { BepThreshold = Math.Max(LeastBound, LeastThreshold) })
            from link in LinkBudget.Of(tighter)
            from acf in Autocorrelation.Of(tighter)
            from thresholds in CorrelationThresholds.Bisect(link)
            from schedule in SwitchingAges.Invert(acf, thresholds)
            select schedule.Values;
        return ages.IfLeft(default(ValueList<RateThreshold>));
    }

    /// <summary>
    /// (2) for a frame that ends at an age, by layers: R(t) is at least n until any rate from n up ends.
    /// </summary>
    public double AverageRate(ValueList<RateThreshold> ages, double endS)
    {
        var bits = 0.0;
        for (var layer = 1; layer <= Limits.Rate; layer++)
        {
            var lastS = ages.Where(each => each.Rate >= layer).Select(each => each.AgeS).DefaultIfEmpty(0).Max();
            bits += Math.Max(Math.Min(BoundaryUpTo(lastS), endS) - StartS, 0);
        }

        return bits > 0 ? bits / (EstimationS + endS) : 0;
    }

    private static bool IsFastAndUncoded(Scenario scenario) =>
        !scenario.IsCoded && scenario.Settings.Objective == Objective.Rate;
}
