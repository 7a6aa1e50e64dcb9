namespace UavAm.Operations;

/// <summary>A link, a flight, and the rules to compare on it.</summary>
/// <param name="Flight">The log, or the trace.</param>
/// <param name="IsTrace">Which of the two it is.</param>
/// <param name="Rules">Their names, in the order given and each once; none for the link's usual rule.</param>
/// <param name="Target">The target BLER of OLLA, if given.</param>
/// <param name="StandardSlots">The slots for which the standard rule keeps an estimate.</param>
/// <param name="Options">The uplink, the channel and the modem.</param>
/// <param name="Vary">The keys to vary, with their values.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Output">What is to be printed and drawn.</param>
/// <param name="Link">The link.</param>
internal sealed record FlyRequest(
    LogRequest Flight,
    bool IsTrace,
    string[] Rules,
    double? Target,
    int StandardSlots,
    FlightOptions Options,
    string[] Vary,
    int? Threads,
    FlyRequest.Wanted Output,
    LinkRequest Link)
{
    /// <summary>
    /// The rows that are listed. CSV has the frames of one flight along a log, unless told otherwise.
    /// </summary>
    public Listing Listing => Output switch
    {
        { EachBlock: true } => Listing.Blocks,
        { EachFrame: true } => Listing.Frames,
        { Format: Format.Csv } when !IsTrace && Vary.Length == 0 => Listing.Frames,
        _ => Listing.None,
    };

    public static FlyRequest Of(Arguments given)
    {
        const string Sinr = "Or a trace: a table of a time or a slot number, and the SINR in dB";
        const string Target = "The target BLER of the rules standard and plan (default bler, or else 0.01)";
        const string Slots = "The slots for which the standard rule keeps an estimate (default 100)";
        const string Vary = "A flight for each value of a key: KEY=FROM:STEP:TO, KEY=FROM:xFACTOR:TO or KEY=A,B,C";
        given.OneOf("log", "sinr");
        var log = LogRequest.Of(given, isRequired: false);
        var trace = given.Text("sinr", "FILE", Sinr);
        return new(
            log with { Log = trace ?? log.Log },
            IsTrace: trace is not null,
            RuleNames.In(given),
            given.Number("target", Target, 1e-6, 0.5),
            (int?)given.Count("standard_slots", Slots, 1, 1_000_000) ?? Rule.UsualSlots,
            OptionsIn(given) with { Direction = log.Direction },
            given.Texts(new("vary", "KEY=VALUES", Vary)),
            given.Threads(),
            new(
                given.Formats(),
                given.Switch("each_frame", "In JSON, also list the frames, as CSV does") ?? false,
                given.Switch("each_block", "List each transmission") ?? false,
                given.Plot("each rule through the flight, or its goodput and delay against the varied key,")),
            LinkRequest.Of(given) with { Exempt = [UnusedKeys.SlopeUnderOutage] });
    }

    /// <summary>The scenario's keys that these rules have no use for.</summary>
    public UnusedKeys[] Unused(string[] rules)
    {
        var hasPlanner = rules.Any(RuleNames.IsPlanner);
        var hasAdapter = rules.Contains(RuleNames.Adapter);
        string[] ofRays =
        [
            "carrier_ghz", "height_m", "distance_m", "temperature_k", "antenna_gain_db", "noise_figure_db",
            "extra_loss_db", "air_loss_db_per_km", "snr_db", "channel", "estimation_error", "estimation_ms",
            "estimation_power_dbm", "linewidth_hz", "evm_percent", "max_frame_ms", "min_power_dbm", "power_step_db",
        ];
        string[] ofPlanner =
        [
            "outage", "acf", "wobble_hz", "wobble_decay_per_s", "wobble_drift_mm", "doppler_hz", "acf_table",
            "drift_table", "transmit_ms", "min_rician_k_db", "speed_mps", "objective",
        ];
        return
        [
            new(ofRays, _ => IsTrace, "the trace gives the SINR"),
            new(ofPlanner, _ => !hasPlanner, "only a planner uses it, so it needs `rule` plan or open-loop"),
            new(
                ["max_frame_ms", "min_power_dbm", "power_step_db"],
                _ => !hasPlanner && !hasAdapter,
                "it needs `rule` adapter, plan or open-loop"),
            new(
                ["margin_db"],
                _ => !hasPlanner && !hasAdapter && !rules.Contains(RuleNames.Standard),
                "it needs `rule` adapter, standard, plan or open-loop"),
        ];
    }

    /// <summary>The arguments that cannot matter.</summary>
    public IEnumerable<FieldError> Faults(string[] rules, ScenarioSettings link)
    {
        const string NeedsLog = "it needs `log`";
        var usual = new FlightOptions();
        var hasStandard = rules.Contains(RuleNames.Standard);
        var hasOtherTarget = Target is { } target && target != (link.Bler ?? OuterLoop.UsualTarget);
        var hasOuterLoop = hasStandard || rules.Contains(RuleNames.Plan);
        var hearsReports = rules.Any(rule => !RuleNames.IsPlanner(rule) && rule != RuleNames.Ideal);
        var hasOtherSlots = StandardSlots != Rule.UsualSlots;
        (string Name, bool IsSo, string Reason)[] cases =
        [
            ("target", hasOtherTarget && !hasOuterLoop, "it needs `rule` standard or plan; the adapter has `bler`"),
            ("standard_slots", hasOtherSlots && (!hasStandard || IsTrace), "it needs `rule` standard, and `log`"),
            ("feedback_slots", Options.FeedbackSlots != 1 && !hearsReports, "it needs `rule` adapter or standard"),
            ("sinr_noise_db", Options.SinrNoiseDb != 0 && !(IsTrace && hearsReports), "it is for reports from `sinr`"),
            ("harq_delay_ms", Options is { HarqDelayMs: not null, Harq: 1 }, "it needs `harq` above 1"),
            ("rician_k_db", IsTrace && Options.RicianKDb != usual.RicianKDb, NeedsLog),
            ("direction", IsTrace && Options.Direction is not null, NeedsLog),
            ("each_frame", Output.EachFrame && IsTrace, NeedsLog),
            ("each_frame", Output is { EachFrame: true, Format: not Format.Json }, "it needs `format` json"),
            ("each_frame", Output is { EachFrame: true, EachBlock: true }, "`each_block` takes its place"),
        ];
        return cases.SelectMany(each => KeyUse.Unused(each.Name, each.IsSo, each.Reason));
    }

    private static FlightOptions OptionsIn(Arguments given)
    {
        const string Noise = "The deviation of a report from its trace (default 0)";
        const string ModemLoss = "How much more SINR the modem needs than its MCS table says (default 0)";
        const string Tdd = "The TDD pattern, such as DDDSU. Only a U slot carries uplink data or a report (default U)";
        const string Feedback = "The slots from one report to the next (default: every uplink slot)";
        const string Harq = "The most transmissions of a block (default 1)";
        const string HarqDelay = "The least wait for a block's next transmission (default feedback_delay_ms)";
        const string Packet = "The size of the packet whose delay is measured (default 32)";
        var usual = new FlightOptions();
        return new()
        {
            RicianKDb = LogRequest.RicianKDbIn(given),
            SinrNoiseDb = given.Number("sinr_noise_db", Noise, 0, 10) ?? usual.SinrNoiseDb,
            ModemLossDb = given.Number("modem_loss_db", ModemLoss, -20, 20) ?? usual.ModemLossDb,
            Tdd = given.Text("tdd", "PATTERN", Tdd)?.Trim().ToUpperInvariant() ?? usual.Tdd,
            FeedbackSlots = (int?)given.Count("feedback_slots", Feedback, 1, 1_000_000) ?? usual.FeedbackSlots,
            Harq = (int?)given.Count("harq", Harq, 1, 8) ?? usual.Harq,
            HarqDelayMs = given.Number("harq_delay_ms", HarqDelay, 0, 1e4),
            PacketBytes = (int?)given.Count("packet_bytes", Packet, 1, 1_000_000) ?? usual.PacketBytes,
            DeadlineMs = given.Number("deadline_ms", "Its longest delay that is on time (default 10)", 0, 1e7)
                ?? usual.DeadlineMs,
            Seed = given.Seed(),
        };
    }

    /// <summary>The format, the rows, and whether there is a picture.</summary>
    public sealed record Wanted(Format Format, bool EachFrame, bool EachBlock, bool IsPlotted);
}
