namespace UavAm.Cli;

/// <summary>Scenario files and one flag for each key. The files apply in order, and then the flags.</summary>
internal sealed class ScenarioFlags
{
    private readonly Argument<string[]> paths = new("SCENARIO")
    {
        Description = "JSON scenarios, which merge in order, or - for standard input (default: the paper's link)",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly (string Key, Flag<string?> Flag)[] flags =
    [
        .. from subject in ScenarioKey.Subjects
           from key in subject.Keys
           where key.Name != "constellations"
           select (key.Name, new Flag<string?>(Use.FlagOf(key.Name), "VALUE", Help(key)) { Subject = subject.Title }),
    ];

    /// <summary>How to read a file that is given for the channel.</summary>
    public ChannelFlags Reading { get; } = new();

    public IEnumerable<Symbol> Symbols => [paths, .. Keys];

    /// <summary>The flags without the files, for a command whose argument is something else.</summary>
    public IEnumerable<Symbol> Keys => [.. flags.Select(each => each.Flag), .. Reading.Symbols];

    /// <summary>Whether a key's text may be the name of a file.</summary>
    public static bool TakesFile(string key) => key is "channel" or "acf_table" or "drift_table" or "modes";

    /// <summary>Sets a key from its text. A file is read once, however many drafts get it.</summary>
    public static Func<ScenarioDraft, ScenarioDraft> Setter(DataFiles files, string key, string text)
    {
        var namesTable = key == "modes" && Enum.GetNames<NrTable>().Any(name => Spelling.Same(name, text));
        return key switch
        {
            _ when !TakesFile(key) || namesTable => draft => draft.With(key, text),
            _ when text.StartsWith('[') || (key != "channel" && text == "null") =>
                draft => draft.WithJsonValue(key, text),
            "channel" => Setting(files.Estimate(text), (link, estimate) => link with { Channel = estimate }),
            "modes" => Setting(files.Modes(text), (link, own) => link with { NrTable = null, Modes = own }),
            "drift_table" => Setting(files.Drift(text), (link, rows) => link with { DriftTable = rows }),
            _ => Setting(files.Acf(text), (link, rows) => link with { AcfTable = rows }),
        };

        static Func<ScenarioDraft, ScenarioDraft> Setting<T>(
            Either<PlanError, T> read, Func<ScenarioSettings, T, ScenarioSettings> set) =>
            draft => draft.With(read, set);
    }

    public bool AnyKey(ParseResult parsed) => flags.Any(each => parsed.GetValue(each.Flag) is not null);

    /// <summary>The scenario of a run that plans for one link, unless a flag is without effect.</summary>
    public Either<PlanError, Scenario> Link(Use use, Terminal terminal)
    {
        var files = Reading.Files(use.Parsed, terminal);
        return Draft(use.Parsed, terminal, files).Bind(draft => draft.Validate())
            .Bind(link => Effects.Checked(use with { HasChannelFile = files.HasReadChannel }, link, terminal));
    }

    /// <summary>The same, but files that contradict themselves still open, so that they can be mended.</summary>
    public Either<PlanError, Scenario> Stored(Use use, Terminal terminal)
    {
        var files = Reading.Files(use.Parsed, terminal);
        return
            from stored in Merged(use.Parsed, terminal)
            let draft = Over(stored, use.Parsed, files)
            from link in stored.Validate().IsRight ? draft.Validate() : draft.Open()
            from used in Effects.Checked(use with { HasChannelFile = files.HasReadChannel }, link, terminal)
            select Warned(used, draft.Validate());

        Scenario Warned(Scenario link, Either<PlanError, Scenario> valid)
        {
            var faults = valid.LeftAsEnumerable().SelectMany(error => error.Message.Split('\n'));
            terminal.Complain(faults.Select(fault => $"warning: no plan can be made from this. {fault}"));
            return link;
        }
    }

    /// <summary>The files with the flags over them, not yet validated.</summary>
    public Either<PlanError, ScenarioDraft> Draft(ParseResult parsed, Terminal terminal, DataFiles files) =>
        Merged(parsed, terminal).Map(basis => Over(basis, parsed, files));

    /// <summary>The flags over a scenario from elsewhere.</summary>
    public ScenarioDraft Over(ScenarioDraft draft, ParseResult parsed, DataFiles files)
    {
        foreach (var (key, flag) in flags)
        {
            if (parsed.GetValue(flag) is { } text)
            {
                draft = Setter(files, key, text)(draft);
            }
        }

        return draft;
    }

    private static string Help(ScenarioKey key)
    {
        var usual = key.JsonIn(Model.Scenario.Paper).Trim('"').ToLowerInvariant();
        return key.Name switch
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
            "rates" => $"{key.Meaning}, such as 2,4,6,8 (default 1 to 12)",
            _ => $"{key.Meaning}: {key.Allowed} (default {usual})",
        };
    }

    private Either<PlanError, ScenarioDraft> Merged(ParseResult parsed, Terminal terminal)
    {
        Either<PlanError, ScenarioDraft> merged = ScenarioDraft.Defaults;
        foreach (var path in parsed.GetValue(paths) ?? [])
        {
            merged =
                from draft in merged
                from json in terminal.Files.ReadText(path)
                select draft.WithJson(json, Files.NameOf(path));
        }

        return merged;
    }
}
