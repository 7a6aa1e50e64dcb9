namespace UavAm.Testing;

/// <summary>What the laws need to know of a scenario. It uses neither the planner's frame nor its staircase.</summary>
internal sealed record Judge(Scenario Scenario, LinkBudget Link, Autocorrelation Acf, double Accuracy)
{
    // An age this close to a boundary, in slots, is on it.
    public const double OnBoundary = 1e-9;

    // The tightest limits that a scenario can have.
    private const double LeastThreshold = 1e-15;
    private const double LeastOutage = 1e-9;
    private const double LeastBler = 1e-6;

    // No level is tried that lies further than this under the maximum.
    private const double DeepestDb = 200;

    public ScenarioSettings Settings => Scenario.Settings;

    public double SlotS => Settings.SlotUs.GetValueOrDefault() / 1e6;

    /// <summary>The first boundary that is not before the delay.</summary>
    public double StartS => -BoundaryUpTo(-Settings.FeedbackDelayMs / 1e3);

    public double? FixedEndS =>
        Settings.TransmitMs is { } transmitMs ? BoundaryUpTo(Math.Min(StartS + transmitMs / 1e3, Acf.HorizonS)) : null;

    /// <summary>A bound under this leaves more of the limit unused than the accuracy allows.</summary>
    private double LeastBound => (1 - Accuracy) * Scenario.Limit;

    private double EstimationS => Settings.EstimationMs / 1e3;

    public static Either<PlanError, Judge> Of(Scenario scenario, double accuracy) =>
        from link in LinkBudget.Of(scenario)
        from acf in Autocorrelation.Of(scenario)
        select new Judge(scenario, link, acf, Math.Max(accuracy, link.Accuracy));

    public double BoundaryUpTo(double ageS) => SlotS > 0 ? Math.Floor(ageS / SlotS + OnBoundary) * SlotS : ageS;

    /// <summary>A step's bound or outage at the worst correlation so far; infinite for a step that has none.</summary>
    public double Bound(PlanStep step, double ageS) =>
        Link.BoundAt(step, Acf.WorstAt(ageS)).IfLeft(double.PositiveInfinity);

    /// <summary>
    /// Whether a step has more room than the accuracy excuses. An outage can be so steep in the power that a share of
    /// it is lost in rounding, so a coded step must also spare a hundredth of the accuracy in dB.
    /// </summary>
    public bool HoldsAmply(PlanStep step, double ageS)
    {
        var spareDb = Scenario.IsCoded ? Accuracy / 100 : 0;
        return Bound(step with { PowerDbm = step.PowerDbm - spareDb }, ageS) < LeastBound;
    }

    /// <summary>The table's row for a mode's number; one of no bits if there is none.</summary>
    public CodedMode RowOf(int? mode) => Scenario.ModeTable.RowOf(mode);

    /// <summary>The data bits in one of a step's symbols.</summary>
    public double DataBits(PlanStep step) => Scenario.IsCoded ? RowOf(step.Mode).Rate : step.Rate;

    /// <summary>
    /// Each mode at maximum power, for as long as it must last: to its age at a limit that is tighter by the accuracy.
    /// </summary>
    public List<PlanStep> Longest()
    {
        var tighterLink = Scenario.LimitKey switch
        {
            "bler" => Settings with { Bler = Math.Max(LeastBound, LeastBler) },
            "outage" => Settings with { Outage = Math.Max(LeastBound, LeastOutage) },
            _ => Settings with { BepThreshold = Math.Max(LeastBound, LeastThreshold) },
        };
        var ages =
            from tighter in Scenario.Create(tighterLink)
            from link in LinkBudget.Of(tighter)
            from acf in Autocorrelation.Of(tighter)
            from thresholds in CorrelationThresholds.Bisect(link)
            from schedule in SwitchingAges.Invert(acf, thresholds)
            select schedule.Values;
        return
        [
            .. from age in ages.IfLeft(default(ValueList<RateThreshold>))
               where BoundaryUpTo(age.AgeS) > StartS
               select new PlanStep(StartS, BoundaryUpTo(age.AgeS), age.Rate, Settings.MaxPowerDbm, age.Mode),
        ];
    }

    /// <summary>The step at the lowest level that a bisection finds to hold at its end, with room to spare.</summary>
    public PlanStep AtLowestLevel(PlanStep step)
    {
        var rangeDb = Math.Min(Settings.MaxPowerDbm - Settings.MinPowerDbm ?? DeepestDb, DeepestDb);
        var holding = 0;
        var failing = (int)(rangeDb / Settings.PowerStepDb) + 1;
        while (failing - holding > 1)
        {
            var middle = (holding + failing) / 2;
            if (HoldsAmply(At(middle), step.EndS))
            {
                holding = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return At(holding);

        PlanStep At(int level) => step with { PowerDbm = Settings.MaxPowerDbm - level * Settings.PowerStepDb };
    }

    /// <summary>What the amplifier draws to radiate a power.</summary>
    public double DrawnW(double dbm) => Decibels.ToRatio(dbm - 30) / Settings.AmplifierEfficiency;

    /// <summary>(2).</summary>
    public double AverageRate(ValueList<PlanStep> steps) =>
        steps.Sum(step => DataBits(step) * (step.EndS - step.StartS)) / FrameS(steps);

    /// <summary>The average rate over the mean power of the pilots, the steps and the circuits.</summary>
    public double RateForEachWatt(ValueList<PlanStep> steps)
    {
        var pilotsJ = DrawnW(Settings.EstimationPowerDbm ?? Settings.MaxPowerDbm) * EstimationS;
        var stepsJ = steps.Sum(step => DrawnW(step.PowerDbm) * (step.EndS - step.StartS));
        var drawnW = (pilotsJ + stepsJ) / FrameS(steps) + Settings.CircuitPowerW;
        return steps.Count > 0 ? AverageRate(steps) / drawnW : 0;
    }

    /// <summary>Any length serves a frame that sends nothing.</summary>
    private double FrameS(ValueList<PlanStep> steps) =>
        steps is [.., var last] ? EstimationS + (FixedEndS ?? last.EndS) : 1;
}
