namespace UavAm.Operations;

/// <summary>What some rules have delivered on one flight, at each point of a grid, in each format.</summary>
internal sealed record FlyReport(SweepGrid Grid, Flight Flight, List<RuleRun> Runs, Listing Listing) : Report
{
    private static readonly Column[] TotalColumns =
    [
        "delivered_mbps", "energy_nj_per_bit", "lost_share", "outage_share", "frames", "offset_db", "blocks", "losses",
        "outages", "delivered_bits", "flown_s", "energy_j", "lost_share_low", "lost_share_high", "worst_second_mbps",
        "share_of_ideal", "expected_lost_share", "residual_share", "empty_share", "on_time_share",
    ];

    private static readonly Column[] DelayColumns = ["p50", "p99", "p999"];

    private readonly Dictionary<int, double> idealMbps =
        Runs.Where(run => run.Rule == Rule.Ideal).ToDictionary(run => run.Point, run => run.Total.DeliveredMbps);

    /// <summary>What tells one run from another.</summary>
    private Column[] NameColumns => [.. Grid.KeyColumns, "rule"];

    private Rows Listed => new(
        [.. NameColumns, .. Listing == Listing.Blocks ? RuleRun.BlockColumns : RuleRun.FrameColumns],
        Runs.SelectMany(ListedOf));

    protected override void WriteMembers(JsonOutput json)
    {
        json.Member("from_s", Flight.StartS);
        json.Member("to_s", Flight.EndS);
        if (Listing != Listing.None)
        {
            json.Rows(Listing == Listing.Blocks ? "blocks" : "frames", Listed);
        }

        json.List("rules", Runs, run => json.Object(() =>
        {
            json.Members([.. NameColumns, .. TotalColumns], [.. NamesOf(run), .. TotalsOf(run)]);
            json.Member("delay_ms", DelayColumns, DelaysOf(run));
            json.Flag("holds", run.Holds);
        }));
    }

    protected override Rows CsvRows() => Listing != Listing.None
        ? Listed
        : new(
            [.. NameColumns, .. TotalColumns, .. DelayColumns.Select(each => $"delay_ms_{each.Key}"), "holds"],
            Runs.Select(Field[] (run) =>
                [.. NamesOf(run), .. TotalsOf(run), .. DelaysOf(run), run.Holds ? "true" : "false"]));

    protected override void WriteTable(TextWriter output)
    {
        if (Listing != Listing.None)
        {
            Listed.Write(Format.Table, output);
            output.WriteLine();
        }

        string[] headings =
        [
            .. NameColumns.Select(column => column.Key), "goodput Mbit/s", .. OfIdeal("% of ideal"), "lost %",
            "expected %", "limit", "residual %", "empty %", "delay ms: 50 %", "99 %", "99.9 %", "on time %", "nJ/bit",
        ];
        Tables.Fitted(output, [headings, .. Runs.Select(CellsOf)]);
        output.WriteLine();
        output.Write($"From {Flight.StartS:0.0##} to {Flight.EndS:0.0##} s");
        output.WriteLine(Runs[0].LineOfSight is var (x, y, z)
            ? $", with the line of sight along {x:0.000},{y:0.000},{z:0.000}."
            : ".");
        foreach (var run in Runs.Where(run => Grid.Axes.Count == 0 && RuleNames.HasLimit(run.Rule.Name)))
        {
            var limit = $"its {Names.Chance(run.Scenario.LimitKey)} under {run.Scenario.Limit:0.###e0}";
            var verdict = run.Total.Blocks == 0 ? "sent nothing" : $"{(run.Holds ? "kept" : "did not keep")} {limit}";
            var empty = $"left {run.Total.EmptySlots} of {run.Total.UplinkSlots} uplink slots empty";
            output.WriteLine($"{run.Rule.Name} {verdict}, and {empty}.");
        }
    }

    private static Field[] DelaysOf(RuleRun run) =>
        [run.Total.Delay.P50Ms, run.Total.Delay.P99Ms, run.Total.Delay.P999Ms];

    private Field[] NamesOf(RuleRun run) => [.. Grid.KeysAt(run.Point), run.Rule.Name];

    private IEnumerable<Field[]> ListedOf(RuleRun run)
    {
        var names = NamesOf(run);
        return run.Rows!.Rows().Select(Field[] (row) => [.. names, .. Array.ConvertAll(row, each => (Field)each)]);
    }

    private string[] OfIdeal(string cell) => idealMbps.Count > 0 ? [cell] : [];

    private double? ShareOfIdeal(RuleRun run) =>
        idealMbps.TryGetValue(run.Point, out var mbps) ? run.Total.DeliveredMbps / mbps : null;

    private Field[] TotalsOf(RuleRun run)
    {
        var total = run.Total;
        var (low, high) = total.LostInterval;
        return
        [
            total.DeliveredMbps, total.EnergyNjPerBit, Share(total.LostShare), Share(total.OutageShare), total.Frames,
            total.OffsetDb, total.Blocks, total.Losses, total.Outages, total.DeliveredBits, total.FlownS, total.EnergyJ,
            Share(low), Share(high), total.WorstSecondMbps, ShareOfIdeal(run), Share(total.ExpectedLostShare),
            Share(total.ResidualShare), total.EmptyShare, total.Delay.OnTimeShare,
        ];

        Field Share(double share) => total.Blocks > 0 ? share : Field.None;
    }

    private string[] CellsOf(RuleRun run)
    {
        var total = run.Total;
        var hasLimit = RuleNames.HasLimit(run.Rule.Name) && total.Blocks > 0;
        return
        [
            .. NamesOf(run).Select(name => name.Rounded("g6")),
            $"{total.DeliveredMbps:0.00}",
            .. OfIdeal(((Field)(100 * ShareOfIdeal(run))).Rounded("0.0")),
            Percent(total.LostShare),
            Percent(total.ExpectedLostShare),
            hasLimit ? (run.Holds ? "held" : "broken") : "-",
            Percent(total.ResidualShare),
            $"{100 * total.EmptyShare:0.00}",
            .. DelaysOf(run).Select(delay => delay.Rounded("0.000")),
            $"{100 * total.Delay.OnTimeShare:0.000}",
            ((Field)total.EnergyNjPerBit).Rounded("g4"),
        ];

        string Percent(double share) => total.Blocks > 0 ? $"{100 * share:0.0000}" : "-";
    }
}
