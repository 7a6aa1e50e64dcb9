using static UavAm.Model.KeyKinds;

namespace UavAm.Model;

/// <summary>The one table of keys. Validation, JSON, flags and sweeps all come from it.</summary>
internal static class ScenarioKeys
{
    public static readonly ValueList<(string Title, ValueList<ScenarioKey> Keys)> Subjects =
    [
        ("What is sent", Sending),
        ("Link budget", Budget),
        ("Channel estimate", Estimate),
        ("How the estimate goes stale", Staleness),
        ("Pilots, oscillators and distortion", Receiver),
        ("Frame", Frame),
        ("Power and energy", Power),
    ];

    private static ValueList<ScenarioKey> Sending =>
    [
        Choice<Modulation>("modulation", "The family of constellations", "psk, qam, cross-qam or custom"),
        new("rates", "The allowed modulation orders, in bits per symbol", ScenarioValidation.RatesAllowed)
        {
            Read = (link, value) => KeyValues.Rates(value) is { } rates ? link with { Rates = rates } : null,
            Write = link => KeyValues.Text(link.Rates),
            Faults = link => ScenarioValidation.Rates(link.Rates),
        },
        new(
            "constellations",
            "The points of the custom modulation",
            "lists of 2, 4, 8, … 4096 distinct [re, im] in label order, at most one of each size, or null")
        {
            Read = (link, value) =>
                KeyValues.Constellations(value) is { } all ? link with { Constellations = all } : null,
            Explain = KeyValues.ConstellationFaults,
            Write = link => KeyValues.Text(link.Constellations),
            Faults = link => ScenarioValidation.Constellations(link.Constellations),
        },
        new(
            "bep_threshold",
            "The highest bit error probability allowed",
            "a number from 1e-15 to 0.1, or speech, video or data")
        {
            Read = (link, value) => KeyValues.Threshold(value) is { } beta ? link with { BepThreshold = beta } : null,
            Write = link => KeyValues.Text(link.BepThreshold),
            Faults = link => FieldError.Outside("bep_threshold", link.BepThreshold, 1e-15, 0.1),
        },
        new(
            "modes",
            "The MCS table",
            "nr-qam64, nr-qam256, nr-qam64-low-se, a list of {bits, code_rate, min_sinr_db}, or null")
        {
            Read = ModeValues.Read,
            Explain = ModeValues.Explain,
            Write = ModeValues.Write,
            Faults = ModeValues.Faults,
        },
        OptionalWhole("resource_blocks", "The resource blocks of a slot", range: (1, Limits.ResourceBlocks)),
        Whole("data_symbols", "The OFDM symbols of a slot that carry data", range: (1, 14)),
        Among("decoder_iterations", "The most iterations of NR's LDPC decoder", [.. LdpcDecoder.ByIterations.Keys]),
        Optional("coding_gap_db", "In place of its block's curve, an NR MCS's SINR over capacity", range: (0, 40)),
        Optional("bler", "With modes, the highest chance allowed that a block is lost", range: (1e-6, 0.5)),
        Optional("bler_slope_db", "The width of an error curve, in place of NR's own or 0.5", CodedMode.SlopesDb),
        Optional("outage", "In place of bler, the highest chance of an SINR under the MCS's", range: (1e-9, 0.5)),
        Number("margin_db", "What planning and proving add to every MCS's SINR", range: (0, 20)),
    ];

    private static ValueList<ScenarioKey> Budget =>
    [
        Number("carrier_ghz", "The carrier frequency", range: (1e-3, 1e4)),
        Number("bandwidth_mhz", "The noise bandwidth", range: (1e-6, 1e6)),
        Number("height_m", "The drone's height", range: (0, 1e8)),
        Number("distance_m", "The horizontal distance", range: (0, 1e8)),
        Number("temperature_k", "The noise temperature", range: (1e-3, 1e6)),
        Number("antenna_gain_db", "The gain of both ends' antennas", range: (-200, 200)),
        Number("noise_figure_db", "The receiver's noise figure", range: (0, 200)),
        Number("extra_loss_db", "Any loss beyond free space", range: (0, 200)),
        new(
            "air_loss_db_per_km",
            "The loss to oxygen and rain, over the slant range",
            "a number from 0 to 1000, or null for the oxygen's at the carrier")
        {
            Read = (link, value) => value.IsNull || value.Number is not null
                ? link with { Air = link.Air with { GivenDbPerKm = value.Number } }
                : null,
            Write = link => KeyValues.Text(link.AirLossDbPerKm),
            Faults = link => FieldError.Outside("air_loss_db_per_km", link.AirLossDbPerKm, 0, 1000),
            HasDefault = link => link.Air.IsOxygens,
        },
        Optional(
            "snr_db",
            "The SNR at maximum power, in place of the link budget",
            range: (-Limits.SnrDb, Limits.SnrDb)),
    ];

    private static ValueList<ScenarioKey> Estimate =>
    [
        new("channel", "The channel estimate", "case1, case2 or [[re, im], …]")
        {
            Read = (link, value) => KeyValues.Estimate(value) is { } h ? link with { Channel = h } : null,
            Write = link => KeyValues.Text(link.Channel),
            Faults = link => Channel.Faults(link.Channel),
        },
        Number("estimation_error", "The variance of the estimate's error", range: (0, 1)),
    ];

    private static ValueList<ScenarioKey> Staleness =>
    [
        Choice<Ageing>("ageing", "How the estimate goes stale", "independent, common-phase or pilot-tracked"),
        Choice<AcfKind>("acf", "The channel's autocorrelation", "wobble, clarke, table or drift"),
        Number("wobble_hz", "The vibration's frequency, which also scales the speed", range: (0, 1e5)),
        Number("wobble_decay_per_s", "How fast the vibration's envelope changes", range: (1e-3, 1e6)),
        Number("wobble_drift_mm", "The RMS drift after one second", range: (0, 1e4)),
        new(
            "drift_table",
            "The deviation of the drone's move against age, for the drift ACF",
            "[[age_ms, drift_mm], …] from age 0, or null")
        {
            Read = (link, value) => KeyValues.Drifts(value) is { } rows ? link with { DriftTable = rows } : null,
            Write = link => KeyValues.Text(link.DriftTable),
            Faults = link => ScenarioValidation.Table(link.DriftTable),
        },
        new(
            "acf_table",
            "An autocorrelation measured at this carrier, for the table ACF",
            "[[age_ms, correlation], …] from age 0, or null")
        {
            Read = (link, value) => KeyValues.Table(value) is { } rows ? link with { AcfTable = rows } : null,
            Write = link => KeyValues.Text(link.AcfTable),
            Faults = link => ScenarioValidation.Table(link.AcfTable),
        },
        Optional("doppler_hz", "The Doppler frequency, for the clarke ACF", range: (0, 1e7)),
        Optional("min_rician_k_db", "The least K that a plan may count on; null is no scatter", range: (0, 60)),
        Number("speed_mps", "The drone's present speed, for pilot-tracked", range: (0, 100)),
    ];

    private static ValueList<ScenarioKey> Receiver =>
    [
        Whole("bursts_per_slot", "Bursts of DM-RS or PT-RS in a slot, for pilot-tracked", range: (1, 1000)),
        Whole("pilot_symbols", "The known symbols in a burst, for pilot-tracked", range: (4, 1_000_000_000)),
        Number("linewidth_hz", "The full 3 dB width of both oscillators together", range: (0, 1e6)),
        Number("evm_percent", "Both ends' distortion, as an error vector magnitude", range: (0, 50)),
    ];

    private static ValueList<ScenarioKey> Frame =>
    [
        Number("estimation_ms", "The time that a sounding (SRS) takes", range: (0, 1e7)),
        Number("feedback_delay_ms", "Nothing is sent before this age", range: (0, 1e7)),
        Optional("slot_us", "Changes happen only at multiples of this age", range: (1e-3, 1e9)),
        Number("max_frame_ms", "The longest frame", range: (1e-6, 1e7)),
        Optional("transmit_ms", "A fixed transmission time, in place of the optimum", range: (1e-6, 1e7)),
    ];

    private static ValueList<ScenarioKey> Power =>
    [
        Number("max_power_dbm", "The highest power level", range: (-200, 200)),
        Optional("min_power_dbm", "No power lies below this", range: (-400, 200)),
        Optional("estimation_power_dbm", "The power of a sounding", range: (-400, 200)),
        Number("power_step_db", "The distance between power levels", range: (0.01, 20)),
        Optional("symbol_rate_mhz", "Data symbols a second, at most the bandwidth", range: (1e-6, 1e6)),
        Number("amplifier_efficiency", "The share of the amplifier's power that is radiated", range: (1e-6, 1)),
        Number("circuit_power_w", "The power that is drawn whatever is sent", range: (0, 1e9)),
        Choice<Objective>("objective", "What the plan is best at", "rate or bits-per-joule"),
    ];
}
