namespace UavAm.Operations;

/// <summary>A link, a flight, and the rules to compare on it.</summary>
/// <param name="Log">The flight.</param>
/// <param name="Rules">Their names, in the order given and each once.</param>
/// <param name="Target">The share of lost blocks that an outer loop aims at.</param>
/// <param name="StandardSlots">The slots in a frame of the standard rule.</param>
/// <param name="Options">The channel and the modem.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Format">The format of the result.</param>
/// <param name="EachFrame">Whether JSON lists the frames.</param>
/// <param name="IsPlotted">Whether a picture is wanted.</param>
/// <param name="Link">The link.</param>
internal sealed record FlyRequest(
    LogRequest Log,
    string[] Rules,
    double Target,
    int StandardSlots,
    FlightOptions Options,
    int? Threads,
    Format Format,
    bool EachFrame,
    bool IsPlotted,
    LinkRequest Link)
{
    private static readonly string[] Known = [FlyOperation.Plan, FlyOperation.OpenLoop, FlyOperation.Standard];

    public bool ListsFrames => EachFrame || Format == Format.Csv;

    public UnusedKeys PlannersKeys => new(
        [
            "outage", "objective", "acf", "wobble_hz", "wobble_decay_per_s", "wobble_drift_mm", "doppler_hz",
            "acf_table", "drift_table", "max_frame_ms", "transmit_ms", "min_power_dbm", "power_step_db", "bler",
            "margin_db", "min_rician_k_db", "speed_mps",
        ],
        _ => Rules is [FlyOperation.Standard],
        "only a planner uses it, so it needs `rule` plan or open-loop");

    public static FlyRequest Of(Arguments given)
    {
        const string Target = "The share of lost blocks that an outer loop aims at (default 0.01)";
        const string Slots = "The slots in a frame of the standard rule (default 100)";
        var log = LogRequest.Of(given);
        return new(
            log,
            RulesIn(given),
            given.Number("target", Target, 1e-6, 0.5) ?? OuterLoop.UsualTarget,
            (int?)given.Count("standard_slots", Slots, 1, 1_000_000) ?? Rule.UsualSlots,
            OptionsIn(given) with { Direction = log.Direction },
            given.Threads(),
            given.Formats(),
            given.Switch("each_frame", "In JSON, also list the frames, as CSV does") ?? false,
            given.Plot("the speed, and each rule's rate, losses and offset,"),
            LinkRequest.Of(given) with { Exempt = [UnusedKeys.SlopeUnderOutage] });
    }

    public IEnumerable<FieldError> Faults() =>
    [
        .. KeyUse.Unused(
            "target",
            Target != OuterLoop.UsualTarget && Rules is [FlyOperation.OpenLoop],
            "it needs `rule` plan or standard"),
        .. KeyUse.Unused(
            "standard_slots",
            StandardSlots != Rule.UsualSlots && !Rules.Contains(FlyOperation.Standard),
            "it needs `rule` standard"),
        .. KeyUse.Unused("each_frame", EachFrame && Format != Format.Json, "it needs `format` json"),
    ];

    private static string[] RulesIn(Arguments given)
    {
        const string Meaning =
            "Any of plan (with an outer loop), open-loop (without) and standard (as today's modems) (default plan)";
        var lists = given.Texts(new("rule", "A,B", Meaning)).DefaultIfEmpty(FlyOperation.Plan);
        return [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(Named).Distinct()];

        string Named(string word)
        {
            var name = Array.Find(Known, known => Spelling.Same(known, word));
            if (name is null)
            {
                given.Refuse("rule", word, "plan, open-loop or standard, or a list of them");
            }

            return name ?? word;
        }
    }

    private static FlightOptions OptionsIn(Arguments given)
    {
        const string ModemLoss = "How much more SINR the modem needs than its table of modes says (default 0)";
        var usual = new FlightOptions();
        return new()
        {
            RicianKDb = LogRequest.RicianKDbIn(given),
            ModemLossDb = given.Number("modem_loss_db", ModemLoss, -20, 20) ?? usual.ModemLossDb,
            Seed = given.Seed(),
        };
    }
}
