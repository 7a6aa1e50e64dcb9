namespace UavAm.Functional;

/// <summary>What can be sent.</summary>
/// <param name="Rising">The modes, in rising order of throughput.</param>
/// <param name="Points">Their constellations.</param>
/// <param name="GetsHarder">Whether each is known to need more SNR than the one before it.</param>
internal sealed record ModeSet(ValueList<Mode> Rising, ValueList<Constellation> Points, bool GetsHarder)
{
    /// <summary>The paper's modes: one for each allowed rate, uncoded, so that every bit of a label counts.</summary>
    public static ModeSet Of(ScenarioSettings settings)
    {
        ValueList<Constellation> points = [.. settings.Rates.SelectMany(bits => Constellations.Sent(settings, bits))];
        var modes = points.Select((each, index) => new Mode(index, each.Bits, Throughput: each.Bits));
        return new([.. modes], points, GetsHarder: settings.Modulation != Modulation.Custom);
    }

    public Constellation ConstellationOf(Mode mode) => Points[mode.Index];
}
