namespace UavAm.Operations;

/// <summary>What some rules deliver on one flight, in each format.</summary>
/// <param name="Flight">The totals, which are whole once any frames have been written.</param>
/// <param name="Frames">The frames, if they are to be listed.</param>
internal sealed record FlyReport(Comparison Flight, IEnumerable<(LinkRule Rule, FlownFrame Frame)>? Frames)
    : Report
{
    private static readonly Column[] TotalColumns =
    [
        "rule", "delivered_mbps", "energy_nj_per_bit", "lost_share", "outage_share", "frames", "offset_db", "blocks",
        "losses", "outages", "delivered_bits", "flown_s", "energy_j", "lost_share_low", "lost_share_high",
        "worst_second_mbps", "share_of_ideal",
    ];

    private static readonly Column[] FrameColumns =
    [
        "rule", "time_s", "channel_gain", "offset_db", "blocks", "losses", "outages", "delivered_bits", "frame_s",
        "energy_j",
    ];

    private Motion Motion => Flight.Motion;

    private double? IdealMbps => Flight.Traces.Find(trace => trace.Rule == LinkRule.Ideal)?.Total.DeliveredMbps;

    protected override void WriteMembers(JsonOutput json)
    {
        json.Member("from_s", Motion.StartS);
        json.Member("to_s", Motion.EndS);
        if (Frames is not null)
        {
            json.Rows("frames", CsvRows());
        }

        json.List("rules", Flight.Traces, trace => json.Object(() =>
        {
            json.Members(TotalColumns, FieldsOf(trace));
            if (trace.HasLimit)
            {
                json.Flag("holds", trace.Total.Keeps(Flight.Scenario));
            }
        }));
    }

    protected override Rows CsvRows() =>
        new(FrameColumns, (Frames ?? []).Select(each => FieldsOf(each.Rule, each.Frame)));

    protected override void WriteTable(TextWriter output)
    {
        string[] headings =
        [
            "rule", "delivered Mbit/s", .. IdealMbps is null ? Array.Empty<string>() : ["% of ideal"], "lost %",
            "95 % interval", "worst second", "limit", "nJ/bit", "outage %", "frames", "last offset dB",
        ];
        List<string[]> rows = [headings, .. Flight.Traces.Select(CellsOf)];
        Tables.Fitted(output, rows);
        output.WriteLine();
        var (x, y, z) = Flight.LineOfSight;
        var span = $"From {Motion.StartS:0.0##} to {Motion.EndS:0.0##} s";
        output.WriteLine($"{span}, with the line of sight along {x:0.000},{y:0.000},{z:0.000}.");
        var limit = $"{Names.Chance(Flight.Scenario.LimitKey)} under {Flight.Scenario.Limit:0.###e0}";
        foreach (var trace in Flight.Traces.Where(trace => trace.HasLimit))
        {
            var kept = trace.Total.Keeps(Flight.Scenario) ? "kept" : "did not keep";
            output.WriteLine($"{trace.Rule.Name} {kept} its {limit}.");
        }
    }

    private static Field[] Counts(Delivery sum) =>
        [sum.Blocks, sum.Losses, sum.Outages, sum.DeliveredBits, sum.FlownS, sum.EnergyJ];

    private static Field[] FieldsOf(LinkRule rule, FlownFrame frame) =>
        [rule.Name, frame.TimeS, frame.ChannelGain, frame.OffsetDb, .. Counts(frame.Result)];

    private Field[] FieldsOf(RuleTrace trace)
    {
        var total = trace.Total;
        var (low, high) = total.LostInterval;
        return
        [
            trace.Rule.Name, total.DeliveredMbps, total.EnergyNjPerBit, Share(total.LostShare), Share(
                total.OutageShare),
            total.Frames, total.OffsetDb, .. Counts(total), Share(low), Share(high), total.WorstSecondMbps,
            total.DeliveredMbps / IdealMbps,
        ];

        Field Share(double share) => total.Blocks > 0 ? share : Field.None;
    }

    private string[] CellsOf(RuleTrace trace)
    {
        var total = trace.Total;
        var (low, high) = total.LostInterval;
        var ofIdeal = ((Field)(100 * total.DeliveredMbps / IdealMbps)).Rounded("0.0");
        var limit = total.Keeps(Flight.Scenario) ? "held" : "broken";
        return
        [
            Field.Printable(trace.Rule.Name),
            $"{total.DeliveredMbps:0.00}",
            .. IdealMbps is null ? Array.Empty<string>() : [ofIdeal],
            Percent(total.LostShare),
            $"{Percent(low)} to {Percent(high)}",
            $"{total.WorstSecondMbps:0.0}",
            trace.HasLimit ? limit : "-",
            ((Field)total.EnergyNjPerBit).Rounded("g4"),
            Percent(total.OutageShare),
            $"{total.Frames}",
            $"{total.OffsetDb:0.00}",
        ];

        string Percent(double share) => total.Blocks > 0 ? $"{100 * share:0.0000}" : "-";
    }
}
