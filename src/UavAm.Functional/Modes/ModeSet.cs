namespace UavAm.Functional;

/// <summary>What can be sent.</summary>
/// <param name="Rising">The modes, in rising order of throughput.</param>
/// <param name="Points">Their constellations.</param>
/// <param name="GetsHarder">Whether each is known to need more SNR than the one before it.</param>
internal sealed record ModeSet(ValueList<Mode> Rising, ValueList<Constellation> Points, bool GetsHarder)
{
    /// <summary>The scenario's coded modes, allowed or not; or empty.</summary>
    public ValueList<CodedMode> Table { get; private init; }

    public bool IsCoded => Table.Count > 0;

    public static ModeSet Of(ScenarioSettings settings) =>
        settings.ModeTable is { Count: > 0 } table ? Coded(settings, table) : Uncoded(settings);

    public Constellation ConstellationOf(Mode mode) => Points[mode.Index];

    /// <summary>A later mode wins. So of equal rates the lower SINR comes later, and then the first listed.</summary>
    private static ModeSet Coded(ScenarioSettings settings, ValueList<CodedMode> table)
    {
        var rising =
            from each in table.Index()
            where settings.Rates.Contains(each.Item.Bits)
            orderby each.Item.Rate, each.Item.MinSinrDb descending, each.Index descending
            select (Place: each.Index, Coded: each.Item);
        ValueList<Mode> modes =
            [.. rising.Select((each, i) => new Mode(i, each.Coded.Bits, each.Coded.Rate) { Place = each.Place })];
        var points = modes.SelectMany(mode => Constellations.Sent(settings, mode.Bits));
        return new(modes, [.. points], GetsHarder: false) { Table = table };
    }

    /// <summary>The paper's modes: one for each allowed rate, in which every bit of a label counts.</summary>
    private static ModeSet Uncoded(ScenarioSettings settings)
    {
        ValueList<Constellation> points = [.. settings.Rates.SelectMany(bits => Constellations.Sent(settings, bits))];
        var modes = points.Select((each, index) => new Mode(index, each.Bits, Throughput: each.Bits));
        return new([.. modes], points, GetsHarder: settings.Modulation != Modulation.Custom);
    }
}
