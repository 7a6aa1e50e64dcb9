namespace UavAm.Operations;

/// <summary>What a plot calls a key or a quantity.</summary>
/// <param name="Words">As they stand within a sentence.</param>
/// <param name="Unit">Empty for a plain number or a name.</param>
internal sealed record Caption(string Words, string Unit = "")
{
    private static readonly Dictionary<string, Caption> OfKeys = new()
    {
        ["modulation"] = new("modulation"),
        ["rates"] = new("allowed rates", "bit/symbol"),
        ["constellations"] = new("constellations"),
        ["bep_threshold"] = new("bit error threshold"),
        ["modes"] = new("MCS table"),
        ["coding_gap_db"] = new("coding gap", "dB"),
        ["resource_blocks"] = new("resource blocks"),
        ["data_symbols"] = new("OFDM symbols with data"),
        ["decoder_iterations"] = new("decoder's iterations"),
        ["bler"] = new("BLER limit"),
        ["bler_slope_db"] = new("width of the error curve", "dB"),
        ["margin_db"] = new("margin", "dB"),
        ["min_rician_k_db"] = new("least Rician K", "dB"),
        ["speed_mps"] = new("speed", "m/s"),
        ["outage"] = new("outage limit"),
        ["carrier_ghz"] = new("carrier", "GHz"),
        ["bandwidth_mhz"] = new("bandwidth", "MHz"),
        ["height_m"] = new("height", "m"),
        ["distance_m"] = new("horizontal distance", "m"),
        ["temperature_k"] = new("noise temperature", "K"),
        ["antenna_gain_db"] = new("antenna gain", "dB"),
        ["noise_figure_db"] = new("noise figure", "dB"),
        ["extra_loss_db"] = new("extra loss", "dB"),
        ["air_loss_db_per_km"] = new("loss in the air", "dB/km"),
        ["snr_db"] = new("SNR at each antenna", "dB"),
        ["channel"] = new("channel estimate"),
        ["antennas"] = new("number of antennas"),
        ["estimation_error"] = new("variance of the estimate's error"),
        ["ageing"] = new("receiver"),
        ["acf"] = new("autocorrelation"),
        ["wobble_hz"] = new("wobble frequency", "Hz"),
        ["wobble_decay_per_s"] = new("wobble decay", "1/s"),
        ["wobble_drift_mm"] = new("drift in one second", "mm"),
        ["drift_table"] = new("table of drift"),
        ["acf_table"] = new("table of correlation"),
        ["doppler_hz"] = new("Doppler frequency", "Hz"),
        ["bursts_per_slot"] = new("bursts of pilots in a slot"),
        ["pilot_symbols"] = new("pilots in a burst"),
        ["linewidth_hz"] = new("oscillators' linewidth", "Hz"),
        ["evm_percent"] = new("EVM", "%"),
        ["estimation_ms"] = new("estimation time", "ms"),
        ["feedback_delay_ms"] = new("feedback delay", "ms"),
        ["slot_us"] = new("slot", "µs"),
        ["max_frame_ms"] = new("longest frame", "ms"),
        ["transmit_ms"] = new("transmission time", "ms"),
        ["max_power_dbm"] = new("maximum power", "dBm"),
        ["power_step_db"] = new("power step", "dB"),
        ["min_power_dbm"] = new("minimum power", "dBm"),
        ["estimation_power_dbm"] = new("power of the estimation", "dBm"),
        ["symbol_rate_mhz"] = new("symbol rate", "MHz"),
        ["amplifier_efficiency"] = new("amplifier's efficiency"),
        ["circuit_power_w"] = new("circuits' power", "W"),
        ["objective"] = new("objective"),
    };

    /// <summary>At the start of a title.</summary>
    public string Heading => char.ToUpperInvariant(Words[0]) + Words[1..];

    /// <summary>On an axis, or over a legend.</summary>
    public string Title => Unit.Length > 0 ? $"{Heading} ({Unit})" : Heading;

    public static Caption Of(string key) => OfKeys[key];
}
