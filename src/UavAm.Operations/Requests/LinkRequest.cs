namespace UavAm.Operations;

/// <summary>A link as a request gives it. The scenarios merge in order, and then the single keys.</summary>
/// <param name="Scenarios">The names of inputs in JSON.</param>
/// <param name="Keys">Each key's text: a number, a word, JSON, or the name of a file.</param>
/// <param name="Reading">How to read a file that is given for the channel.</param>
internal sealed record LinkRequest(string[] Scenarios, Dictionary<string, string> Keys, ChannelOptions Reading)
{
    private const string Estimates = "Channel estimate";

    /// <summary>The usual cases of unused keys that do not hold for this operation.</summary>
    public UnusedKeys[] Exempt { get; init; } = [];

    public static LinkRequest Of(Arguments given)
    {
        const string Meaning = "JSON scenarios, which merge in order, or - for standard input (default: the paper's)";
        return Over(given.Files(new("scenario", "SCENARIO", Meaning) { IsOperand = true, IsList = true }), given);
    }

    public static LinkRequest Over(string[] scenarios, Arguments given) =>
        new(scenarios, KeysIn(given, _ => true), ReadingOf(given));

    /// <summary>The text of each key that an operation takes, and that is given.</summary>
    public static Dictionary<string, string> KeysIn(Arguments given, Func<ScenarioKey, bool> isTaken)
    {
        var keys =
            from subject in ScenarioKey.Subjects
            from key in subject.Keys.Where(isTaken)
            let text = given.Raw(new(key.Name, "VALUE", Help(key)) { Subject = subject.Title })
            where text is not null
            select KeyValuePair.Create(key.Name, text);
        return keys.ToDictionary();
    }

    public static ChannelOptions ReadingOf(Arguments given)
    {
        const string Antennas = "Antennas in an estimate. In a file it picks the axis of that length";
        const string Normalise = "Scale a channel file to a mean |h|² of 1";
        const string KeepScale = "Take a channel file as it is, even if its scale or its signs are unlikely";
        return new()
        {
            Antennas = (int?)given.Count(new("antennas", "N", Antennas) { Subject = Estimates }, 1, Limits.Antennas),
            Normalise = given.Switch(Switch("normalise", Normalise) with { Alias = "normalize" }) ?? false,
            KeepScale = given.Switch(Switch("keep_scale", KeepScale)) ?? false,
        };

        static Parameter Switch(string name, string meaning) => new(name, null, meaning) { Subject = Estimates };
    }

    /// <summary>The scenario, unless it is bad or an argument is without effect.</summary>
    /// <param name="context">The run.</param>
    /// <param name="unused">The keys that this operation may have no use for, besides the usual.</param>
    public Either<PlanError, Scenario> Scenario(Context context, params UnusedKeys[] unused)
    {
        var files = new DataFiles(context, Reading);
        return
            from draft in Draft(files)
            from scenario in draft.Validate()
            from used in new KeyUse(this, scenario.Settings, unused).Checked(context, files.UnusedOptions())
            select scenario;
    }

    /// <summary>The scenarios with the keys over them, not yet validated.</summary>
    public Either<PlanError, ScenarioDraft> Draft(DataFiles files) =>
        Merged(files.Inputs.ReadText).Map(basis => KeysOver(basis, files));

    public Either<PlanError, ScenarioDraft> Merged(Func<string, Either<PlanError, string>> jsonOf) =>
        Scenarios.Aggregate(
            Either<PlanError, ScenarioDraft>.Right(ScenarioDraft.Defaults),
            (merged, name) =>
                from draft in merged
                from json in jsonOf(name)
                select draft.WithJson(json, InputFiles.NameOf(name)));

    public ScenarioDraft KeysOver(ScenarioDraft basis, DataFiles files) =>
        Keys.Aggregate(basis, (draft, key) => files.Setter(key.Key, key.Value)(draft));

    private static string Help(ScenarioKey key) => key.Name switch
    {
        "channel" => $"{key.Meaning}: case1, case2 or a file (default case1)",
        "acf_table" => $"{key.Meaning}: a file of age_ms and correlation",
        "drift_table" => $"{key.Meaning}: a file of age_ms and drift_mm",
        "modes" => $"{key.Meaning}: nr-qam64, nr-qam256, nr-qam64-low-se, or a file of bits, code_rate and SINR",
        "ageing" => $"{key.Meaning}: {key.Allowed} (default common-phase with a drift, or with modes under the "
            + "wobble; otherwise independent)",
        "acf" => $"{key.Meaning}: {key.Allowed} (default the one whose table or Doppler is given, or wobble)",
        "slot_us" => $"{key.Meaning}: {key.Allowed} (default 125 for pilot-tracked, otherwise null)",
        "estimation_power_dbm" => $"{key.Meaning}: at most max_power_dbm, which is its default",
        "air_loss_db_per_km" => $"{key.Meaning}: from 0 to 1000 (default the oxygen's, which is 15 at 60 GHz)",
        "bler" => $"{key.Meaning}: from 1e-6 to 0.5 (default 0.01)",
        "resource_blocks" => $"{key.Meaning}, from 1 to 275. They set the bandwidth and the symbol rate (default as "
            + "many as a slot's symbols fill)",
        "rates" => $"{key.Meaning}, such as 2,4,6,8 (default 1 to 12)",
        _ => $"{key.Meaning}: {key.Allowed} (default {key.JsonIn(Model.Scenario.Paper).Trim('"')})",
    };
}
