using System.CommandLine;

namespace UavAm.Cli;

/// <summary>A scenario file and one flag for each of its keys. A flag overrides the file.</summary>
internal sealed class ScenarioFlags
{
    private readonly Argument<string?> file = new("SCENARIO") { Description = "A JSON scenario, or - for standard input (default: the paper's link)", Arity = ArgumentArity.ZeroOrOne };

    private readonly (string Key, System.CommandLine.Option<string?> Flag)[] flags =
    [
        .. from key in ScenarioKey.All
           where key.Name != "constellations"
           select (key.Name, Flags.Text("--" + key.Name.Replace('_', '-'), "VALUE", Help(key))),
    ];

    public IEnumerable<Symbol> Symbols => [file, .. Keys];

    /// <summary>The flags without the file, for a command whose argument is something else.</summary>
    public IEnumerable<Symbol> Keys => flags.Select(each => each.Flag);

    /// <summary>Sets a key from its text, which for two keys may name a file.</summary>
    public static Func<ScenarioDraft, ScenarioDraft> Setter(Files files, string key, string text)
    {
        if (key == "channel" && !text.StartsWith('['))
        {
            var channel = ChannelFile.Estimate(files, text);
            return draft => draft.With(channel, (s, estimate) => s with { Channel = estimate });
        }

        if (key == "acf_table" && !text.StartsWith('[') && text != "null")
        {
            var table = AcfFile.Read(files, text);
            return draft => draft.With(table, (s, rows) => s with { AcfTable = rows });
        }

        return draft => key is "channel" or "acf_table" ? draft.WithJson($"{{\"{key}\": {text}}}", key) : draft.With(key, text);
    }

    public Either<PlanError, Scenario> Scenario(ParseResult parsed, Terminal terminal) =>
        Draft(parsed, terminal.Files).Bind(draft => draft.Validate()).Map(scenario => WarnOfUnused(scenario, terminal));

    public Either<PlanError, Scenario> Scenario(ParseResult parsed, Terminal terminal, ScenarioDraft basis) =>
        Override(parsed, terminal.Files, basis).Validate().Map(scenario => WarnOfUnused(scenario, terminal));

    public bool AnyKey(ParseResult parsed) => flags.Any(each => parsed.GetValue(each.Flag) is not null);

    public Either<PlanError, ScenarioDraft> Draft(ParseResult parsed, Files files) =>
        from json in parsed.GetValue(file) is { } path ? files.ReadText(path) : "{}"
        select Override(parsed, files, ScenarioDraft.Defaults.WithJson(json, Files.NameOf(parsed.GetValue(file) ?? "-")));

    private ScenarioDraft Override(ParseResult parsed, Files files, ScenarioDraft basis) => flags.Aggregate(
        basis,
        (draft, each) => parsed.GetValue(each.Flag) is { } text ? Setter(files, each.Key, text)(draft) : draft);

    private static string Help(ScenarioKey key) => key.Name switch
    {
        "channel" => $"{key.Meaning}: case1, case2 or a file (default case1)",
        "acf_table" => $"{key.Meaning}: a file of age_ms and correlation",
        "rates" => $"{key.Meaning}, such as 2,4,6,8 (default 1 to 12)",
        _ => $"{key.Meaning}: {key.Allowed} (default {key.JsonIn(Model.Scenario.Paper).Trim('"').ToLowerInvariant()})",
    };

    private static Scenario WarnOfUnused(Scenario scenario, Terminal terminal)
    {
        var s = scenario.Settings;
        (bool Unused, string Note)[] notes =
        [
            (s.DopplerHz is not null && s.Acf != AcfKind.Clarke, "doppler_hz is not used unless acf is clarke"),
            (s.AcfTable.Count > 0 && s.Acf != AcfKind.Table, "acf_table is not used unless acf is table"),
            (s.Constellations.Count > 0 && s.Modulation != Modulation.Custom, "constellations are not used unless modulation is custom"),
            (s.SnrDb is not null && (s.AntennaGainDb, s.NoiseFigureDb, s.ExtraLossDb) != (0, 0, 0), "snr_db replaces the link budget, so its gain, noise figure and loss are not used"),
        ];
        Array.ForEach([.. notes.Where(note => note.Unused)], note => terminal.Say($"uavam: note: {note.Note}."));
        return scenario;
    }
}
