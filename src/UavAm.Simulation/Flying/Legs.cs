namespace UavAm.Simulation;

/// <summary>Makes a plan ready to fly. This is the one place where the simulator looks at what is sent.</summary>
internal static class Legs
{
    // Just inside the SNRs of a Reception.
    private const double MostSnrDb = 399;

    // An end on the slots may pass the horizon by this share.
    private const double HorizonSlack = 1e-8;

    public static Either<PlanError, Leg[]> Of(PlanDocument plan) =>
        from document in PlanDocument.WellFormed(plan)
        from link in LinkBudget.Of(document.Scenario)
        from acf in Autocorrelation.Of(document.Scenario)
        from admitted in LimitsOf(document.Scenario, link.SnrDb, acf.HorizonS).Admit(document)
        select Of(admitted, link.SnrDb, acf);

    private static StepLimits LimitsOf(Scenario scenario, double snrDb, double horizonS)
    {
        var zeroSnrDbm = scenario.Settings.MaxPowerDbm - snrDb;
        return new(horizonS * (1 + HorizonSlack), zeroSnrDbm - MostSnrDb, zeroSnrDbm + MostSnrDb)
        {
            AllowsNoLength = false,
            CanSend = rate => Constellations.Of(scenario, rate).IsRight,
        };
    }

    private static Leg[] Of(PlanDocument plan, double snrDb, Autocorrelation acf)
    {
        var settings = plan.Scenario.Settings;
        var rates = plan.Steps.Select(step => step.Rate).Distinct();
        var points = rates.ToDictionary(rate => rate, rate => (Constellation)Constellations.Of(plan.Scenario, rate));
        var slicers = points.ToDictionary(each => each.Key, each => Slicer.For(each.Value));
        return
        [
            .. from step in plan.Steps
               let planned = At(step, acf.WorstAt(step.EndS))
               let fresh = At(step, Correlation.FromLoss(0))
               select new Leg(step, planned, fresh, slicers[step.Rate]),
        ];

        OperatingPoint At(PlanStep step, Correlation correlation)
        {
            var stepSnrDb = snrDb + step.PowerDbm - settings.MaxPowerDbm;
            return (OperatingPoint)OperatingPoint.Create(
                points[step.Rate], settings.Channel, stepSnrDb, correlation, settings.EstimationError);
        }
    }
}
