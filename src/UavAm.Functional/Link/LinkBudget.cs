namespace UavAm.Functional;

/// <summary>The SNR at maximum power, from (1) and (24).</summary>
public sealed record LinkBudget
{
    // The paper's value.
    private const double Boltzmann = 1.38e-23;

    // Only the air can take more than this, and a double cannot hold much less.
    private const double LeastSnrDb = -2000;

    private LinkBudget(Scenario scenario)
    {
        var settings = scenario.Settings;
        PathLossDb = PathLossDbOf(settings);
        AirLossDb = AirLossDbOf(settings);
        NoiseDbm = NoiseDbmOf(settings);
        SnrDb = SnrDbOf(settings);
        Problem = new(scenario, SnrDb);
    }

    /// <summary>P_L, the loss in free space.</summary>
    public double PathLossDb { get; }

    /// <summary>The loss to oxygen and rain.</summary>
    public double AirLossDb { get; }

    /// <summary>N₀, the thermal noise.</summary>
    public double NoiseDbm { get; }

    /// <summary>γ at maximum power.</summary>
    public double SnrDb { get; }

    /// <summary>The share of the threshold, or of the outage, that a plan for this link may leave unused.</summary>
    public double Accuracy => Problem.Model.Accuracy;

    internal Problem Problem { get; init; }

    /// <summary>The scenario's budget, unless its SNR is past the limits.</summary>
    public static Either<PlanError, LinkBudget> Of(Scenario scenario)
    {
        if (scenario is null)
        {
            return InvalidInput.Missing(nameof(scenario));
        }

        var link = new LinkBudget(scenario);
        if (link.SnrDb > Limits.SnrDb || link.SnrDb < LeastSnrDb)
        {
            var allowed = link.SnrDb > 0 ? Invariant($"at most {Limits.SnrDb}") : Invariant($"at least {LeastSnrDb}");
            return InvalidInput.Of(FieldError.Of("snr_db from the link budget", link.SnrDb, allowed));
        }

        return link;
    }

    /// <summary>
    /// What a step relies on at a correlation, under the scenario's ageing: the bound on its bit errors, or its mode's
    /// outage. Under a common phase the first is good to 0.5 % of itself, or of a hundredth of the threshold. With
    /// pilots the second is good to 2e-6 of itself, or of its limit.
    /// </summary>
    public Either<PlanError, double> BoundAt(PlanStep step, Correlation correlation)
    {
        var snrDb = SnrDb + step.PowerDbm - Problem.Levels.MaxDbm;
        var radio = Problem.Radio with { Snr = Decibels.ToRatio(snrDb) };
        return
            from mode in Mode.Of(step, Problem.Scenario)
            from valid in Reception.Create(snrDb, radio.Gain, correlation, radio.EstimationError)
            select Problem.Model.SolverOf(mode).Bound(radio, Problem.Model.StalenessOf(correlation));
    }

    /// <summary>As given, or by (24) with a real radio's gain and losses.</summary>
    internal static double SnrDbOf(ScenarioSettings link)
    {
        var receivedDbm = link.MaxPowerDbm + link.AntennaGainDb - PathLossDbOf(link) - link.ExtraLossDb;
        return link.SnrDb ?? receivedDbm - AirLossDbOf(link) - NoiseDbmOf(link) - link.NoiseFigureDb;
    }

    private static double AirLossDbOf(ScenarioSettings link) =>
        link.AirLossDbPerKm * double.Hypot(link.HeightM, link.DistanceM) / 1e3;

    /// <summary>(1): P_L = (4πdf/c)².</summary>
    private static double PathLossDbOf(ScenarioSettings link)
    {
        var rangeM = double.Hypot(link.HeightM, link.DistanceM);
        return 2 * Decibels.FromRatio(4 * Math.PI * rangeM * link.CarrierGhz * 1e9 / Constants.SpeedOfLight);
    }

    /// <summary>kTB is in watts, so its dBm are 30 more than its decibels (erratum 4).</summary>
    private static double NoiseDbmOf(ScenarioSettings link) =>
        Decibels.FromRatio(Boltzmann * link.TemperatureK * link.BandwidthMhz * 1e6) + 30;
}
