using MathNet.Numerics;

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
        Problem = Problem.Of(scenario);
        Radio = new(Decibels.ToRatio(SnrDb), scenario.ChannelGain, settings.EstimationError);
    }

    /// <summary>P_L, the loss in free space.</summary>
    public double PathLossDb { get; }

    /// <summary>The loss to oxygen and rain.</summary>
    public double AirLossDb { get; }

    /// <summary>N₀, the thermal noise.</summary>
    public double NoiseDbm { get; }

    /// <summary>γ at maximum power.</summary>
    public double SnrDb { get; }

    internal Problem Problem { get; }

    internal Radio Radio { get; }

    /// <summary>The scenario's budget, unless its keys contradict each other.</summary>
    public static Either<PlanError, LinkBudget> Of(Scenario scenario) => scenario is null
        ? InvalidInput.Missing(nameof(scenario))
        : InvalidInput.Or(ScenarioRules.Contradictions(scenario.Settings), () => scenario).Bind(OfStored);

    /// <summary>
    /// The bound on an uncoded rate's bit errors at a power and a correlation, under the scenario's ageing. Under a
    /// common phase it is good to 0.5 % of itself, or of a hundredth of the threshold.
    /// </summary>
    public Either<PlanError, double> BoundAt(int rate, double powerDbm, Correlation correlation) =>
        FailureAt(Problem.CriterionOf(Problem.Scenario.Settings, []), new(0, rate, rate), powerDbm, correlation);

    /// <summary>The outage of the mode at a place in the scenario's table, at a power and a correlation.</summary>
    public Either<PlanError, double> OutageAt(int mode, double powerDbm, Correlation correlation)
    {
        var table = Problem.Modes.Table;
        if (mode < 0 || mode >= table.Count)
        {
            return InvalidInput.Of(FieldError.Of(nameof(mode), mode, "a place in the scenario's modes, from 0"));
        }

        var sent = new Mode(Index: 0, table[mode].Bits, table[mode].Rate) { Place = mode };
        return FailureAt(Problem.Criterion, sent, powerDbm, correlation);
    }

    /// <summary>For a plan that exists, whatever its scenario's keys.</summary>
    internal static Either<PlanError, LinkBudget> OfStored(Scenario scenario)
    {
        var link = new LinkBudget(scenario);
        if (link.SnrDb > Limits.SnrDb || link.SnrDb < LeastSnrDb)
        {
            var allowed = link.SnrDb > 0 ? Invariant($"at most {Limits.SnrDb}") : Invariant($"at least {LeastSnrDb}");
            return InvalidInput.Of(FieldError.Of("snr_db from the link budget", link.SnrDb, allowed));
        }

        return link;
    }

    /// <summary>As given, or by (24) with a real radio's gain and losses.</summary>
    internal static double SnrDbOf(ScenarioSettings link)
    {
        var receivedDbm = link.MaxPowerDbm + link.AntennaGainDb - PathLossDbOf(link) - link.ExtraLossDb;
        return link.SnrDb ?? receivedDbm - AirLossDbOf(link) - NoiseDbmOf(link) - link.NoiseFigureDb;
    }

    private static double AirLossDbOf(ScenarioSettings link) =>
        link.AirLossDbPerKm * double.Hypot(link.HeightM, link.DistanceM) / 1e3;

    private Either<PlanError, double> FailureAt(ICriterion criterion, Mode mode, double dbm, Correlation correlation)
    {
        var snrDb = SnrDb + dbm - Problem.Levels.MaxDbm;
        return
            from points in Constellations.Of(Problem.Scenario, mode.Bits)
            from valid in Reception.Create(snrDb, Radio.Gain, correlation, Radio.EstimationError)
            let radio = Radio with { Snr = Decibels.ToRatio(snrDb) }
            select criterion.For(mode, points).At(radio, Problem.LossOf(correlation));
    }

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
