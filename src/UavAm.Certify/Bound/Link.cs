using static UavAm.Certify.Elementary;

namespace UavAm.Certify;

/// <summary>The link's own figures.</summary>
internal static class Link
{
    private const double SpeedOfLight = 299_792_458;

    // The paper's value.
    private static readonly Interval Boltzmann = Interval.Around(1.38e-23);

    /// <summary>ω_c/c.</summary>
    public static Interval WaveNumber(ScenarioSettings settings) => 2 * Pi * settings.CarrierGhz * 1e9 / SpeedOfLight;

    /// <summary>‖h‖².</summary>
    public static Interval Gain(ScenarioSettings settings) =>
        Interval.Sum(settings.Channel, h => Interval.Exact(h.Real).Square() + Interval.Exact(h.Imaginary).Square());

    /// <summary>γ at maximum power: as given, or by (1) and (24).</summary>
    public static Interval SnrDb(ScenarioSettings settings)
    {
        if (settings.SnrDb is { } given)
        {
            return given;
        }

        var range2 = Interval.Exact(settings.HeightM).Square() + Interval.Exact(settings.DistanceM).Square();
        var pathLoss = 4 * WaveNumber(settings).Square() * range2; // (1), as (4πd/λ)²
        var noiseMilliwatts = Boltzmann * settings.TemperatureK * settings.BandwidthMhz * 1e6 * 1e3;
        var idealDb = settings.MaxPowerDbm - ToDecibels(pathLoss * noiseMilliwatts); // (24)
        var airLossDb = settings.AirLossDbPerKm * range2.Sqrt() / 1e3;
        return idealDb + settings.AntennaGainDb - settings.NoiseFigureDb - settings.ExtraLossDb - airLossDb;
    }

    /// <summary>With pilots, the time from one burst to the next.</summary>
    public static Interval IntervalUs(ScenarioSettings settings) =>
        Interval.Exact(settings.SlotUs.GetValueOrDefault()) / settings.BurstsPerSlot;

    /// <summary>The symbols a second that carry data, which any bursts do not.</summary>
    public static Interval DataRateMhz(ScenarioSettings settings)
    {
        Interval all = settings.SymbolRateMhz ?? settings.BandwidthMhz;
        return settings.Ageing == Ageing.PilotTracked ? all - settings.PilotSymbols / IntervalUs(settings) : all;
    }

    /// <summary>What the amplifier draws while the estimate is made.</summary>
    public static Interval EstimationDrawnW(ScenarioSettings settings) =>
        DrawnW(settings, settings.EstimationPowerDbm ?? settings.MaxPowerDbm);

    /// <summary>What the amplifier draws to radiate a power.</summary>
    public static Interval DrawnW(ScenarioSettings settings, Interval powerDbm) =>
        FromDecibels(powerDbm) / 1e3 / settings.AmplifierEfficiency;
}
