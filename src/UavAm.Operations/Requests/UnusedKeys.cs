namespace UavAm.Operations;

/// <summary>A case in which some keys of a scenario cannot change a result.</summary>
/// <param name="Keys">The keys.</param>
/// <param name="Applies">Whether that is so on a link.</param>
/// <param name="Reason">What overrides them, or what they need.</param>
internal sealed record UnusedKeys(string[] Keys, Func<ScenarioSettings, bool> Applies, string Reason)
{
    // Scenarios that were stored with every key have this outage, with an MCS table or without.
    private const double UsualChance = 0.01;

    /// <summary>It holds everywhere but in a flight, whose modem loses blocks by its curve under any limit.</summary>
    public static UnusedKeys SlopeUnderOutage { get; } =
        new(["bler_slope_db"], link => link.Outage is not null, "an outage has no error curve");

    /// <summary>Those of every operation. A key that is in no row always matters.</summary>
    public static IReadOnlyList<UnusedKeys> Everywhere { get; } =
    [
        new(["bep_threshold"], link => link.Choice.IsCoded, "bler or outage replaces it when there are modes"),
        new(["bler"], link => link is { Choice.IsCoded: false, Outage: null }, "it needs modes"),
        new(["outage"], link => link is { Choice.IsCoded: false, Outage: not UsualChance }, "it needs modes"),
        new(["bler_slope_db", "margin_db"], link => !link.Choice.IsCoded, "it needs modes"),
        new(["bler_slope_db"], link => link.ModeTable.All(mode => mode.SlopeDb is not null), "each MCS has its own"),
        SlopeUnderOutage,
        new(["coding_gap_db", "decoder_iterations"], link => link.NrTable is null, "it needs modes to be an NR table"),
        new(["decoder_iterations"], link => link.CodingGapDb is not null, "coding_gap_db replaces the decoder"),
        new(["data_symbols"], link => !link.HasBlockSizes, "it needs an NR table or resource_blocks"),
        new(["constellations"], link => link.Modulation != Modulation.Custom, "it needs modulation to be custom"),
        new(
            [
                "height_m", "distance_m", "temperature_k", "antenna_gain_db", "noise_figure_db", "extra_loss_db",
                "air_loss_db_per_km",
            ],
            link => link.SnrDb is not null,
            "snr_db replaces the link budget"),
        new(
            ["carrier_ghz"],
            link => link is { SnrDb: not null, Acf: AcfKind.Clarke or AcfKind.Table },
            "snr_db replaces the link budget, and this acf has no carrier in it"),
        new(
            ["wobble_hz", "wobble_decay_per_s", "wobble_drift_mm"],
            link => link.Acf != AcfKind.Wobble,
            "it needs acf to be wobble"),
        new(["wobble_hz", "wobble_decay_per_s"], link => link.WobbleDriftMm == 0, "wobble_drift_mm is 0"),
        new(["doppler_hz"], link => link.Acf != AcfKind.Clarke, "it needs acf to be clarke"),
        new(["acf_table"], link => link.Acf != AcfKind.Table, "it needs acf to be table"),
        new(["drift_table"], link => link.Acf != AcfKind.Drift, "it needs acf to be drift"),
        new(["estimation_power_dbm"], link => link.EstimationMs == 0, "estimation_ms is 0"),
        new(["power_step_db"], link => link.MinPowerDbm == link.MaxPowerDbm, "min_power_dbm leaves one level"),
    ];
}
