namespace UavAm.Cli;

/// <summary>Some rules on one flight. Their frames are added up as they are flown, and none is kept.</summary>
/// <param name="Flight">The flight.</param>
/// <param name="Motion">Its log.</param>
/// <param name="Rules">The rules, in the order in which they are printed.</param>
/// <param name="Progress">Called after each frame, with a way to say how far each rule is.</param>
internal sealed record FlyReport(WholeFlight Flight, Motion Motion, List<Rule> Rules, Action<Func<string>> Progress)
    : Report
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

    private readonly Lock showing = new();

    public List<FlightTrace> Traces { get; } = Rules.ConvertAll(rule => new FlightTrace(rule, Motion));

    /// <summary>Whether the frames are flown as they are printed. Otherwise <see cref="FlyAll"/> comes first.</summary>
    public bool ListsFrames { get; init; }

    /// <summary>Flies each rule on a thread of its own.</summary>
    public void FlyAll(int threads) =>
        Parallel.ForEach(Traces, new ParallelOptions { MaxDegreeOfParallelism = threads }, trace =>
        {
            foreach (var frame in Flight.Frames(trace.Rule))
            {
                Count(trace, frame.Sure());
            }
        });

    protected override void WriteJson(JsonOutput json)
    {
        json.Member("from_s", Motion.StartS);
        json.Member("to_s", Motion.EndS);
        if (ListsFrames)
        {
            json.Rows("frames", CsvRows());
        }

        json.Rows("rules", new(TotalColumns, Traces.Select(FieldsOf)));
    }

    protected override Rows CsvRows() => new(
        FrameColumns,
        from trace in Traces
        from frame in Flight.Frames(trace.Rule)
        select FieldsOf(trace.Rule, Count(trace, frame.Sure())));

    protected override void WriteTable(TextWriter output)
    {
        string[] headings = ["rule", "delivered Mbit/s", "lost %", "nJ/bit", "outage %", "frames", "last offset dB"];
        Tables.Stream(output, headings, Traces.Select(CellsOf), leastWidth: 9);
        output.WriteLine();
        var (x, y, z) = Flight.LineOfSight;
        var span = $"From {Motion.StartS:0.0##} to {Motion.EndS:0.0##} s";
        output.WriteLine($"{span}, with the line of sight along {x:0.000},{y:0.000},{z:0.000}.");
    }

    private static Field[] Counts(Delivery sum) =>
        [sum.Blocks, sum.Losses, sum.Outages, sum.DeliveredBits, sum.FlownS, sum.EnergyJ];

    private static Field[] FieldsOf(Rule rule, FlownFrame frame) =>
        [rule.Name, frame.TimeS, frame.ChannelGain, frame.OffsetDb, .. Counts(frame.Result)];

    private static Field[] FieldsOf(FlightTrace trace)
    {
        var total = trace.Total;
        Field[] shares = total.Blocks > 0 ? [total.LostShare, total.OutageShare] : [Field.None, Field.None];
        Field[] figures = [total.DeliveredMbps, total.EnergyNjPerBit, .. shares];
        return [trace.Rule.Name, .. figures, total.Frames, total.OffsetDb, .. Counts(total)];
    }

    private static string[] CellsOf(FlightTrace trace) =>
    [
        trace.Rule.Name,
        $"{trace.Total.DeliveredMbps:0.00}",
        trace.Total.Blocks > 0 ? $"{100 * trace.Total.LostShare:0.000}" : "-",
        ((Field)trace.Total.EnergyNjPerBit).Rounded("g4"),
        trace.Total.Blocks > 0 ? $"{100 * trace.Total.OutageShare:0.000}" : "-",
        $"{trace.Total.Frames}",
        $"{trace.Total.OffsetDb:0.00}",
    ];

    private FlownFrame Count(FlightTrace trace, FlownFrame frame)
    {
        lock (showing)
        {
            trace.Add(frame);
            Progress(() => string.Join("; ", Traces.Select(each => $"{each.Rule.Name} {each.ShareFlown * 100:0} %")));
        }

        return frame;
    }
}
