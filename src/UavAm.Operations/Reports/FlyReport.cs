namespace UavAm.Operations;

/// <summary>What some rules deliver on one flight, in each format.</summary>
/// <param name="Flight">The totals, which are whole once any frames have been written.</param>
/// <param name="Frames">The frames, if they are to be listed.</param>
internal sealed record FlyReport(Comparison Flight, IEnumerable<(Rule Rule, FlownFrame Frame)>? Frames) : Report
{
    private static readonly Column[] TotalColumns =
    [
        "rule", "delivered_mbps", "energy_nj_per_bit", "lost_share", "outage_share", "frames", "offset_db", "blocks",
        "losses", "outages", "delivered_bits", "flown_s", "energy_j",
    ];

    private static readonly Column[] FrameColumns =
    [
        "rule", "time_s", "channel_gain", "offset_db", "blocks", "losses", "outages", "delivered_bits", "frame_s",
        "energy_j",
    ];

    private Motion Motion => Flight.Motion;

    protected override void WriteMembers(JsonOutput json)
    {
        json.Member("from_s", Motion.StartS);
        json.Member("to_s", Motion.EndS);
        if (Frames is not null)
        {
            json.Rows("frames", CsvRows());
        }

        json.Rows("rules", new(TotalColumns, Flight.Traces.Select(FieldsOf)));
    }

    protected override Rows CsvRows() =>
        new(FrameColumns, (Frames ?? []).Select(each => FieldsOf(each.Rule, each.Frame)));

    protected override void WriteTable(TextWriter output)
    {
        string[] headings = ["rule", "delivered Mbit/s", "lost %", "nJ/bit", "outage %", "frames", "last offset dB"];
        Tables.Stream(output, headings, Flight.Traces.Select(CellsOf), leastWidth: 9);
        output.WriteLine();
        var (x, y, z) = Flight.LineOfSight;
        var span = $"From {Motion.StartS:0.0##} to {Motion.EndS:0.0##} s";
        output.WriteLine($"{span}, with the line of sight along {x:0.000},{y:0.000},{z:0.000}.");
    }

    private static Field[] Counts(Delivery sum) =>
        [sum.Blocks, sum.Losses, sum.Outages, sum.DeliveredBits, sum.FlownS, sum.EnergyJ];

    private static Field[] FieldsOf(Rule rule, FlownFrame frame) =>
        [rule.Name, frame.TimeS, frame.ChannelGain, frame.OffsetDb, .. Counts(frame.Result)];

    private static Field[] FieldsOf(RuleTrace trace)
    {
        var total = trace.Total;
        Field[] shares = total.Blocks > 0 ? [total.LostShare, total.OutageShare] : [Field.None, Field.None];
        Field[] figures = [total.DeliveredMbps, total.EnergyNjPerBit, .. shares];
        return [trace.Rule.Name, .. figures, total.Frames, total.OffsetDb, .. Counts(total)];
    }

    private static string[] CellsOf(RuleTrace trace) =>
    [
        trace.Rule.Name,
        $"{trace.Total.DeliveredMbps:0.00}",
        trace.Total.Blocks > 0 ? $"{100 * trace.Total.LostShare:0.000}" : "-",
        ((Field)trace.Total.EnergyNjPerBit).Rounded("g4"),
        trace.Total.Blocks > 0 ? $"{100 * trace.Total.OutageShare:0.000}" : "-",
        $"{trace.Total.Frames}",
        $"{trace.Total.OffsetDb:0.00}",
    ];
}
