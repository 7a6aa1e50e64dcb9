namespace UavAm.Cli;

/// <summary>A case in which some inputs cannot change a result.</summary>
/// <param name="Inputs">Scenario keys, or other flags with their dashes.</param>
/// <param name="IsIdle">Whether that is so in a run.</param>
/// <param name="Reason">What overrides them, or what they need.</param>
internal sealed record Need(string[] Inputs, Func<Use, bool> IsIdle, string Reason)
{
    /// <summary>The one table of them. An input that is in no row always matters.</summary>
    public static IReadOnlyList<Need> All { get; } =
    [
        new(["bep_threshold"], use => IsCoded(use.Link), "outage replaces it when there are modes"),
        new(["outage"], use => !IsCoded(use.Link), "it needs modes"),
        new(["coding_gap_db"], use => use.Link.NrTable is null, "it needs modes to be an NR table"),
        new(["constellations"], use => use.Link.Modulation != Modulation.Custom, "it needs modulation to be custom"),
        new(
            [
                "height_m", "distance_m", "temperature_k", "antenna_gain_db", "noise_figure_db", "extra_loss_db",
                "air_loss_db_per_km",
            ],
            use => use.Link.SnrDb is not null,
            "snr_db replaces the link budget"),
        new(
            ["carrier_ghz"],
            use => use.Link is { SnrDb: not null, Acf: AcfKind.Clarke or AcfKind.Table },
            "snr_db replaces the link budget, and this acf has no carrier in it"),
        new(
            ["bandwidth_mhz"],
            use => use.Link is { SnrDb: not null, SymbolRateMhz: not null } && use.Varied.Contains("bandwidth_mhz"),
            "snr_db replaces the link budget, and symbol_rate_mhz gives the throughput"),
        new(
            ["wobble_hz", "wobble_decay_per_s", "wobble_drift_mm"],
            use => use.Link.Acf != AcfKind.Wobble,
            "it needs acf to be wobble"),
        new(["wobble_hz", "wobble_decay_per_s"], use => use.Link.WobbleDriftMm == 0, "wobble_drift_mm is 0"),
        new(["doppler_hz"], use => use.Link.Acf != AcfKind.Clarke, "it needs acf to be clarke"),
        new(["acf_table"], use => use.Link.Acf != AcfKind.Table, "it needs acf to be table"),
        new(["drift_table"], use => use.Link.Acf != AcfKind.Drift, "it needs acf to be drift"),
        new(["estimation_power_dbm"], use => use.Link.EstimationMs == 0, "estimation_ms is 0"),
        new(["power_step_db"], use => use.Link.MinPowerDbm == use.Link.MaxPowerDbm, "min_power_dbm leaves one level"),
        new(
            ["symbol_rate_mhz", "amplifier_efficiency", "circuit_power_w", "estimation_power_dbm"],
            use => use.Link.Objective != Objective.BitsPerJoule,
            "only the steps are checked, and it needs objective to be bits-per-joule") { Only = "check" },
        new(
            ["bandwidth_mhz"],
            use => use.Link is { SnrDb: not null, Objective: not Objective.BitsPerJoule },
            "only the steps are checked, and snr_db replaces the link budget") { Only = "check" },
        new(
            ["channel"],
            use => use.Has("--channels") || use.Has("--antennas"),
            "--channels gives the estimates, or --rayleigh with --antennas") { Only = "batch" },
        new(
            ["--antennas"],
            use => !use.HasChannelFile && !use.Has("--rayleigh"),
            "it needs a file for the channel, or in a batch --rayleigh"),
        new(["--normalise", "--keep-scale"], use => !use.HasChannelFile, "it needs a file for the channel")
        {
            Usual = "false",
        },
        new(["--seed"], use => !use.DrawsRandomNumbers, "it needs --simulate") { Only = "ber", Usual = "1" },
        new(["--seed"], use => !use.Has("--rayleigh"), "it needs --rayleigh") { Only = "batch", Usual = "1" },
        new(["--seed"], use => !use.TracksPhase, "it needs --tracked") { Only = "replay", Usual = "1" },
        new(["--frames"], use => !use.TracksPhase, "it needs --model common-phase and a plan without modes")
        {
            Only = "simulate",
            Usual = "100",
        },
        new(
            [
                "outage", "objective", "acf", "wobble_hz", "wobble_decay_per_s", "wobble_drift_mm", "doppler_hz",
                "acf_table", "drift_table", "max_frame_ms", "transmit_ms", "min_power_dbm", "power_step_db",
            ],
            use => use.Rules is [RuleFlags.Standard],
            "only a planner uses it, so it needs --rule plan or open-loop") { Only = "fly" },
        new(["--target"], use => use.Rules is [RuleFlags.OpenLoop], "it needs --rule plan or standard")
        {
            Usual = "0.01",
        },
        new(["--standard-slots"], use => !use.Rules.Contains(RuleFlags.Standard), "it needs --rule standard")
        {
            Usual = "100",
        },
        new(["--each-frame"], use => !use.PrintsJson, "it needs --format json")
        {
            Usual = "false",
        },
        new(["--plot-y"], use => !use.Has("--plot"), "it needs --plot") { Usual = "average_rate" },
        new(["--plot-x", "--log-x", "--log-y"], use => !use.Has("--plot"), "it needs --plot") { Usual = "false" },
    ];

    /// <summary>The command that it is about, unless it is about all.</summary>
    public string? Only { get; init; }

    /// <summary>The default of a flag that is no key. Restating it is no mistake.</summary>
    public string? Usual { get; init; }

    private static bool IsCoded(ScenarioSettings link) => link.NrTable is not null || link.Modes.Count > 0;
}
