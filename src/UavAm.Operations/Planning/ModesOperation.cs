namespace UavAm.Operations;

/// <summary>Gives each MCS's rate, block size and error curve.</summary>
internal static class ModesOperation
{
    private static readonly Column[] Columns =
    [
        "mode", "bits", new("code_rate", "0.0000"), new("rate", "0.0000"), new("min_sinr_db", "0.00"), "beaten_by",
        new("slope_db", "0.000"), new("tbs", "0"),
    ];

    public static Either<PlanError, Result> Run(Request request, Context context) =>
        from scenario in request.Link.Scenario(context)
        from modes in Mcs.TableOf(scenario)
        let rows = modes.Select((_, place) => RowOf(modes, place, scenario.Settings.HasBlockSizes))
        select new Result(new Rows(Columns, rows) { Key = "modes" }) { Picture = () => ModesPlot.Of(modes) };

    private static Field[] RowOf(ValueList<Mcs> modes, int place, bool hasSizes)
    {
        var (mode, bits, codeRate, tbs, minSinrDb, slopeDb) = modes[place];
        return
        [
            mode, bits, codeRate, bits * codeRate, minSinrDb, BeatenBy(modes, place),
            minSinrDb is null ? null : (double?)slopeDb, hasSizes ? tbs : (double?)null,
        ];
    }

    /// <summary>An MCS that is not worth sending, since another has at least its rate and needs no more SINR.</summary>
    private static int? BeatenBy(ValueList<Mcs> modes, int place)
    {
        var mode = modes[place];
        var rate = mode.Bits * mode.CodeRate;
        var better =
            from other in modes.Index()
            let otherRate = other.Item.Bits * other.Item.CodeRate
            where otherRate >= rate && other.Item.MinSinrDb <= mode.MinSinrDb
            where otherRate > rate || other.Item.MinSinrDb < mode.MinSinrDb || other.Index < place
            select (int?)other.Item.Mode;
        return better.FirstOrDefault();
    }

    public sealed record Request(LinkRequest Link)
    {
        private static readonly string[] Keys =
            ["resource_blocks", "data_symbols", "decoder_iterations", "coding_gap_db", "bler_slope_db"];

        public static Request Of(Arguments given)
        {
            const string Modes = "nr-qam64, nr-qam256, nr-qam64-low-se, or a file of bits, code_rate and min_sinr_db";
            const string Link = "Take the allocation, the pilots and the decoder from this scenario. Several merge";
            var modes = given.Operand("modes", Modes);
            var scenarios = given.Files(new("scenario", "FILE", Link) { IsList = true });
            var keys = LinkRequest.KeysIn(given, key => Keys.Contains(key.Name));
            keys["modes"] = modes;
            given.Formats();
            given.Plot("each MCS's error curve");
            return new(new LinkRequest(scenarios, keys, new()));
        }
    }
}
