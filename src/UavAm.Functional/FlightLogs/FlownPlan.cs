namespace UavAm.Functional;

/// <summary>A plan from anywhere whose steps can be flown, in a simulator or along a log.</summary>
internal sealed record FlownPlan(PlanDocument Document, LinkBudget Link, Autocorrelation Acf)
{
    // Just inside the SNRs of a Reception.
    private const double MostSnrDb = 399;

    // An end on the slots may pass the horizon by this share.
    private const double HorizonSlack = 1e-8;

    public static Either<PlanError, FlownPlan> Of(PlanDocument plan) =>
        from document in PlanDocument.WellFormed(plan)
        from link in LinkBudget.Of(document.Scenario)
        from acf in Autocorrelation.Of(document.Scenario)
        from admitted in LimitsOf(document.Scenario, link.SnrDb, acf.HorizonS).Admit(document)
        select new FlownPlan(admitted, link, acf);

    public Mode ModeOf(PlanStep step) => (Mode)Mode.Of(step, Document.Scenario);

    /// <summary>When the modem loses a block of a coded step.</summary>
    public ErrorCurve CurveOf(PlanStep step) => ErrorCurve.Of(ModeOf(step).Code!.Value, Document.Scenario.Settings);

    /// <summary>What a step relies on at its end: the bound on the chance that its limit is on.</summary>
    public double BoundOf(PlanStep step) => (double)Link.BoundAt(step, Acf.WorstAt(step.EndS));

    /// <summary>For how long the receiver has held its gain at a step's end.</summary>
    public double HeldS(PlanStep step) => Link.Problem.Model.Holding(step.EndS, Link.Problem.Radio).HeldS;

    public double SnrDbOf(PlanStep step) => Link.SnrDb + step.PowerDbm - Document.Scenario.Settings.MaxPowerDbm;

    public Radio RadioOf(PlanStep step) => Link.Problem.Radio with { Snr = Decibels.ToRatio(SnrDbOf(step)) };

    private static StepLimits LimitsOf(Scenario scenario, double snrDb, double horizonS)
    {
        var zeroSnrDbm = scenario.Settings.MaxPowerDbm - snrDb;
        return new(horizonS * (1 + HorizonSlack), zeroSnrDbm - MostSnrDb, zeroSnrDbm + MostSnrDb)
        {
            AllowsNoLength = false,
            CanSend = rate => Constellations.Of(scenario, rate).IsRight,
        };
    }
}
