namespace UavAm.Operations;

/// <summary>A link, a flight, and the rules to compare on it.</summary>
/// <param name="Log">The flight.</param>
/// <param name="Rules">Their names, in the order given and each once.</param>
/// <param name="Target">The share of lost blocks that an outer loop aims at, if given.</param>
/// <param name="FeedbackSlots">The slots from one decision to the next, if given; 0 for whole frames.</param>
/// <param name="StandardSlots">The slots for which the standard rule keeps an estimate.</param>
/// <param name="Options">The channel and the modem.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Format">The format of the result.</param>
/// <param name="EachFrame">Whether JSON lists the frames.</param>
/// <param name="IsPlotted">Whether a picture is wanted.</param>
/// <param name="Link">The link.</param>
internal sealed record FlyRequest(
    LogRequest Log,
    string[] Rules,
    double? Target,
    int? FeedbackSlots,
    int StandardSlots,
    FlightOptions Options,
    int? Threads,
    Format Format,
    bool EachFrame,
    bool IsPlotted,
    LinkRequest Link)
{
    private static readonly string[] Known =
        [FlyOperation.Plan, FlyOperation.OpenLoop, FlyOperation.Standard, FlyOperation.Ideal];

    public bool ListsFrames => EachFrame || Format == Format.Csv;

    public UnusedKeys[] UnusedKeys =>
    [
        new(
            [
                "outage", "acf", "wobble_hz", "wobble_decay_per_s", "wobble_drift_mm", "doppler_hz",
                "acf_table", "drift_table", "max_frame_ms", "transmit_ms", "min_power_dbm", "power_step_db",
                "min_rician_k_db", "speed_mps",
            ],
            _ => !HasPlanner,
            "only a planner uses it, so it needs `rule` plan or open-loop"),
        new(
            ["objective"],
            link => !HasPlanner && !(ChoosesFrames(link) && Rules is not [FlyOperation.Ideal]),
            "only a planner uses it, so it needs `rule` plan or open-loop"),
        new(["bler"], _ => !HasPlanner && (!HasStandard || Target is not null), "no rule plans for it, or aims at it"),
        new(["margin_db"], _ => !HasPlanner && !HasStandard, "it needs `rule` plan, open-loop or standard"),
        new(["transmit_ms"], link => FeedbackSlotsOn(link) > 0, "it needs `feedback_slots` 0"),
    ];

    private bool HasPlanner => Rules.Contains(FlyOperation.Plan) || Rules.Contains(FlyOperation.OpenLoop);

    private bool HasStandard => Rules.Contains(FlyOperation.Standard);

    public static FlyRequest Of(Arguments given)
    {
        const string Target = "The share of lost blocks that an outer loop aims at (default bler, or else 0.01)";
        const string Feedback = "The slots from one decision to the next, or 0 for frames that wait for their "
            + "feedback (default 5 with pilots and the objective rate, otherwise 0)";
        const string Slots = "The slots for which the standard rule keeps an estimate (default 100)";
        var log = LogRequest.Of(given);
        return new(
            log,
            RulesIn(given),
            given.Number("target", Target, 1e-6, 0.5),
            (int?)given.Count("feedback_slots", Feedback, 0, Limits.FeedbackSlots),
            (int?)given.Count("standard_slots", Slots, 1, 1_000_000) ?? Rule.UsualSlots,
            OptionsIn(given) with { Direction = log.Direction },
            given.Threads(),
            given.Formats(),
            given.Switch("each_frame", "In JSON, also list the frames, as CSV does") ?? false,
            given.Plot("the speed, and each rule's rate, mode, estimates, losses and offset,"),
            LinkRequest.Of(given) with { Exempt = [Operations.UnusedKeys.SlopeUnderOutage] });
    }

    public int FeedbackSlotsOn(ScenarioSettings link) =>
        FeedbackSlots ?? (LinkAdapter.Suits(link) ? LinkAdapter.UsualFeedbackSlots : 0);

    public IEnumerable<FieldError> Faults(ScenarioSettings link)
    {
        var hasOtherTarget = Target is { } target && target != (link.Bler ?? OuterLoop.UsualTarget);
        var hasOtherSlots = FeedbackSlotsOn(link) != (this with { FeedbackSlots = null }).FeedbackSlotsOn(link);
        var seesSpeed = FeedbackSlotsOn(link) > 0 && (HasPlanner || Rules.Except(Known).Any());
        return
        [
            .. KeyUse.Unused(
                "target",
                hasOtherTarget && !Rules.Contains(FlyOperation.Plan) && !HasStandard,
                "it needs `rule` plan or standard"),
            .. KeyUse.Unused(
                "feedback_slots", hasOtherSlots && Rules is [FlyOperation.Ideal], "ideal needs no feedback"),
            .. KeyUse.Unused(
                "telemetry_ms",
                Options.TelemetryMs != new FlightOptions().TelemetryMs && !seesSpeed,
                "it needs `rule` plan or open-loop, and `feedback_slots` above 0"),
            .. KeyUse.Unused(
                "standard_slots", StandardSlots != Rule.UsualSlots && !HasStandard, "it needs `rule` standard"),
            .. KeyUse.Unused("each_frame", EachFrame && Format != Format.Json, "it needs `format` json"),
        ];
    }

    /// <summary>Whether the objective is what decides between whole frames and a running link.</summary>
    private bool ChoosesFrames(ScenarioSettings link) => FeedbackSlots is null && link.Ageing == Ageing.PilotTracked;

    /// <summary>A name that is not known may be that of a caller's own rule.</summary>
    private static string[] RulesIn(Arguments given)
    {
        const string Meaning = "Any of plan (with an outer loop), open-loop (without), standard (as today's modems) "
            + "and ideal (a ceiling) (default plan)";
        var lists = given.Texts(new("rule", "A,B", Meaning)).DefaultIfEmpty(FlyOperation.Plan);
        var words = lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return [.. words.Select(word => Array.Find(Known, known => Spelling.Same(known, word)) ?? word).Distinct()];
    }

    private static FlightOptions OptionsIn(Arguments given)
    {
        const string ModemLoss = "How much more SINR the modem needs than its table of modes says (default 0)";
        const string Telemetry = "How old the drone's speed is when a rule sees it (default 100)";
        var usual = new FlightOptions();
        return new()
        {
            RicianKDb = LogRequest.RicianKDbIn(given),
            ModemLossDb = given.Number("modem_loss_db", ModemLoss, -20, 20) ?? usual.ModemLossDb,
            TelemetryMs = given.Number("telemetry_ms", Telemetry, 0, 10_000) ?? usual.TelemetryMs,
            Seed = given.Seed(),
        };
    }
}
