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
        from link in LinkBudget.OfStored(document.Scenario)
        from acf in Autocorrelation.Of(document.Scenario)
        from admitted in LimitsOf(document.Scenario, link.SnrDb, acf.HorizonS).Admit(document)
        select new FlownPlan(admitted, link, acf);

    public Constellation ConstellationOf(PlanStep step) =>
        (Constellation)Constellations.Of(Document.Scenario, step.Rate);

    /// <summary>T of a coded step, as a ratio.</summary>
    public double MinSinrOf(int index) =>
        Decibels.ToRatio(Link.Problem.Modes.Table[Document.StepModes[index]].MinSinrDb);

    /// <summary>What a step relies on at its end: the bound on its bit errors, or its outage.</summary>
    public double BoundOf(int index)
    {
        var step = Document.Steps[index];
        var correlation = Acf.WorstAt(step.EndS);
        return Document.Scenario.IsCoded
            ? (double)Link.OutageAt(Document.StepModes[index], step.PowerDbm, correlation)
            : (double)Link.BoundAt(step.Rate, step.PowerDbm, correlation);
    }

    public double SnrDbOf(PlanStep step) => Link.SnrDb + step.PowerDbm - Document.Scenario.Settings.MaxPowerDbm;

    public Radio RadioOf(PlanStep step) => Link.Radio with { Snr = Decibels.ToRatio(SnrDbOf(step)) };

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
