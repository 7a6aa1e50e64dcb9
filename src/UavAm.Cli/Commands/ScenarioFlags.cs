using System.CommandLine;

namespace UavAm.Cli;

/// <summary>A scenario file and one flag for each of its keys. A flag overrides the file.</summary>
internal sealed class ScenarioFlags
{
    private readonly Argument<string?> file = new("SCENARIO")
    {
        Description = "A JSON scenario, or - for standard input (default: the paper's link)",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly (string Key, Flag<string?> Flag)[] flags =
    [
        .. from key in ScenarioKey.All
           where key.Name != "constellations"
           select (key.Name, Flags.Text("--" + key.Name.Replace('_', '-'), "VALUE", Help(key))),
    ];

    /// <summary>How to read a file that is given for the channel.</summary>
    public ChannelFlags Reading { get; } = new();

    public IEnumerable<Symbol> Symbols => [file, .. Keys];

    /// <summary>The flags without the file, for a command whose argument is something else.</summary>
    public IEnumerable<Symbol> Keys => [.. flags.Select(each => each.Flag), .. Reading.Symbols];

    /// <summary>Whether a key's text may be the name of a file.</summary>
    public static bool TakesFile(string key) => key is "channel" or "acf_table" or "drift_table" or "modes";

    /// <summary>Sets a key from its text. A file is read once, however many drafts get it.</summary>
    public static Func<ScenarioDraft, ScenarioDraft> Setter(DataFiles files, string key, string text)
    {
        var namesTable = key == "modes" && Enum.GetNames<NrTable>().Any(name => Spelling.Same(name, text));
        if (!TakesFile(key) || namesTable)
        {
            return draft => draft.With(key, text);
        }

        if (text.StartsWith('[') || (key != "channel" && text == "null"))
        {
            return draft => draft.WithJson($"{{\"{key}\": {text}}}", key);
        }

        if (key == "channel")
        {
            var channel = files.Estimate(text);
            return draft => draft.With(channel, (link, estimate) => link with { Channel = estimate });
        }

        if (key == "modes")
        {
            var modes = files.Modes(text);
            return draft => draft.With(modes, (link, own) => link with { NrTable = null, Modes = own });
        }

        if (key == "drift_table")
        {
            var drifts = files.Drift(text);
            return draft => draft.With(drifts, (link, rows) => link with { DriftTable = rows });
        }

        var table = files.Acf(text);
        return draft => draft.With(table, (link, rows) => link with { AcfTable = rows });
    }

    public bool AnyKey(ParseResult parsed) => flags.Any(each => parsed.GetValue(each.Flag) is not null);

    /// <summary>The file with the flags over it, not yet validated.</summary>
    public Either<PlanError, ScenarioDraft> Draft(ParseResult parsed, Terminal terminal, DataFiles files) =>
        FromFile(parsed, terminal.Files).Map(basis => Override(parsed, files, basis));

    /// <summary>For a command in which the flags for reading are about another file than the scenario's.</summary>
    public Either<PlanError, Scenario> ScenarioWithPlainReading(ParseResult parsed, Terminal terminal) =>
        Draft(parsed, terminal, new DataFiles(terminal, new())).Bind(draft => Valid(draft, terminal));

    public Either<PlanError, Scenario> Scenario(ParseResult parsed, Terminal terminal) =>
        FromFile(parsed, terminal.Files).Bind(basis => Scenario(parsed, terminal, basis));

    /// <summary>The flags over a scenario from elsewhere.</summary>
    public Either<PlanError, Scenario> Scenario(ParseResult parsed, Terminal terminal, ScenarioDraft basis)
    {
        var files = Reading.Files(parsed, terminal);
        var draft = Override(parsed, files, basis);
        files.NoteUnusedFlags();
        return Valid(draft, terminal);
    }

    private static Either<PlanError, Scenario> Valid(ScenarioDraft draft, Terminal terminal) =>
        draft.Validate().Do(scenario => terminal.Complain(Unused(scenario.Settings).Select(note => $"note: {note}.")));

    private static string Help(ScenarioKey key)
    {
        var usual = key.JsonIn(Model.Scenario.Paper).Trim('"').ToLowerInvariant();
        return key.Name switch
        {
            "channel" => $"{key.Meaning}: case1, case2 or a file (default case1)",
            "acf_table" => $"{key.Meaning}: a file of age_ms and correlation",
            "drift_table" => $"{key.Meaning}: a file of age_ms and drift_mm",
            "modes" => $"{key.Meaning}: nr-qam64, nr-qam256, or a file of bits, code_rate and min_sinr_db",
            "rates" => $"{key.Meaning}, such as 2,4,6,8 (default 1 to 12)",
            _ => $"{key.Meaning}: {key.Allowed} (default {usual})",
        };
    }

    private static IEnumerable<string> Unused(ScenarioSettings link)
    {
        if (link.DopplerHz is not null && link.Acf != AcfKind.Clarke)
        {
            yield return "doppler_hz is not used unless acf is clarke";
        }

        if (link.AcfTable.Count > 0 && link.Acf != AcfKind.Table)
        {
            yield return "acf_table is not used unless acf is table";
        }

        if (link.DriftTable.Count > 0 && link.Acf != AcfKind.Drift)
        {
            yield return "drift_table is not used unless acf is drift";
        }

        if (link.Constellations.Count > 0 && link.Modulation != Modulation.Custom)
        {
            yield return "constellations are not used unless modulation is custom";
        }

        var usual = Model.Scenario.Paper.Settings;
        var isCoded = link.NrTable is not null || link.Modes.Count > 0;
        if (isCoded ? link.BepThreshold != usual.BepThreshold : link.Outage != usual.Outage)
        {
            yield return "outage is used with modes, and bep_threshold without";
        }

        if (link.NrTable is null && link.CodingGapDb != usual.CodingGapDb)
        {
            yield return "coding_gap_db is not used unless modes is an NR table";
        }

        double[] budgetDb = [link.AntennaGainDb, link.NoiseFigureDb, link.ExtraLossDb, link.AirLossDbPerKm];
        if (link.SnrDb is not null && budgetDb.Any(db => db != 0))
        {
            yield return "snr_db replaces the link budget, so its gain, noise figure and loss are not used";
        }
    }

    private Either<PlanError, ScenarioDraft> FromFile(ParseResult parsed, Files files) =>
        parsed.GetValue(file) is { } path
            ? files.ReadText(path).Map(json => ScenarioDraft.Defaults.WithJson(json, Files.NameOf(path)))
            : ScenarioDraft.Defaults;

    private ScenarioDraft Override(ParseResult parsed, DataFiles files, ScenarioDraft draft)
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
}
