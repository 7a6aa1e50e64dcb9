namespace UavAm.Cli;

internal sealed class ModesCommand(Terminal terminal)
{
    private static readonly Column[] Columns =
        ["mode", "bits", new("code_rate", "0.0000"), new("rate", "0.0000"), new("min_sinr_db", "0.00"), "beaten_by"];

    private readonly Argument<string> table = new("MODES")
    {
        Description = "nr-qam64, nr-qam256, nr-qam64-low-se, or a file of bits, code_rate and min_sinr_db",
    };

    private readonly Flag<string?> gap =
        Flags.Text("--coding-gap-db", "X", "How far above capacity an NR mode needs its SINR (default 2)");

    private readonly Flag<Format> format = Flags.Format();

    public Command Create() =>
        App.Command("modes", "Print each coded mode's rate and SINR.", "modes nr-qam64", [table, gap, format])
        .Does(terminal, parsed =>
        {
            var set = ScenarioFlags.Setter(new DataFiles(terminal, new()), "modes", parsed.GetRequiredValue(table));
            var draft = set(ScenarioDraft.Defaults);
            draft = parsed.GetValue(gap) is { } text ? draft.With("coding_gap_db", text) : draft;
            return draft.Validate().Bind(scenario => Effects.Checked(new Use(parsed), scenario, terminal))
                .Map(scenario => Print(scenario.ModeTable, parsed.GetValue(format)));
        });

    /// <summary>A mode that is never sent, since another has at least its rate and needs no more SINR.</summary>
    private static int? BeatenBy(ValueList<CodedMode> modes, int place)
    {
        var mode = modes[place];
        var better =
            from other in modes.Index()
            where other.Item.Rate >= mode.Rate && other.Item.MinSinrDb <= mode.MinSinrDb
            where other.Item.Rate > mode.Rate || other.Item.MinSinrDb < mode.MinSinrDb || other.Index < place
            select (int?)(other.Item.Mode ?? other.Index);
        return better.FirstOrDefault();
    }

    private ExitCode Print(ValueList<CodedMode> modes, Format chosen)
    {
        var rows = modes.Select(Field[] (mode, i) =>
            [mode.Mode ?? i, mode.Bits, mode.CodeRate, mode.Rate, mode.MinSinrDb, BeatenBy(modes, i)]);
        return new Rows(Columns, rows) { Key = "modes" }.Write(chosen, terminal.Out);
    }
}
