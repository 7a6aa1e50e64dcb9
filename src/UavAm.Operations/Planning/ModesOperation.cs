namespace UavAm.Operations;

/// <summary>Gives each coded mode's rate and SINR.</summary>
internal static class ModesOperation
{
    private static readonly Column[] Columns =
    [
        "mode", "bits", new("code_rate", "0.0000"), new("rate", "0.0000"), new("min_sinr_db", "0.00"), "beaten_by",
        "slope_db",
    ];

    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from scenario in request.Link.Scenario(context)
        let modes = scenario.ModeTable
        let rows = modes.Select(Field[] (mode, i) =>
            [mode.Mode ?? i, mode.Bits, mode.CodeRate, mode.Rate, mode.MinSinrDb, BeatenBy(modes, i), mode.SlopeDb])
        select new Result(new Rows(Columns, rows) { Key = "modes" });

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

    public sealed record Request(LinkRequest Link)
    {
        public static Request Of(Arguments given)
        {
            const string Modes = "nr-qam64, nr-qam256, nr-qam64-low-se, or a file of bits, code_rate and min_sinr_db";
            const string Gap = "How far above capacity an NR mode needs its SINR (default 2)";
            Dictionary<string, string> keys = new()
            {
                ["modes"] = given.Operand("modes", Modes),
                ["coding_gap_db"] = given.Text("coding_gap_db", "X", Gap) ?? $"{Scenario.Paper.Settings.CodingGapDb}",
            };
            given.Formats();
            return new(new LinkRequest([], keys, new()));
        }
    }
}
