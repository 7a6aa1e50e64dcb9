namespace UavAm.Simulation;

/// <summary>A trace, as the SINR at maximum power at each slot's start. Slots count from its time 0.</summary>
/// <param name="samples">The trace.</param>
/// <param name="originS">The start of slot 0, which is the first sample's time if that is negative.</param>
/// <param name="link">The link.</param>
internal sealed class TraceChannel(ValueList<(double TimeS, double SinrDb)> samples, double originS, Uplink link)
    : ISlotChannel
{
    private RandomStream stream = new(link.Options.Seed, number: 0);
    private int before;

    public long FirstSlot => link.BoundaryFrom(samples[0].TimeS - originS);

    public long EndSlot { get; } = 1 + link.BoundaryUpTo(samples[^1].TimeS - originS);

    public bool HasEstimates => false;

    public bool HasReports => true;

    public static IEnumerable<ISlotChannel> Along(SinrTrace trace, Uplink link)
    {
        yield return new TraceChannel(trace.Samples, originS: Math.Min(trace.Samples[0].TimeS, 0), link);
    }

    public double TimeOf(long slot) => originS + slot * link.SlotS;

    public Estimate? Estimate(long slot) => null;

    public double SinrDb(long slot, double powerDbm)
    {
        var timeS = TimeOf(slot);
        while (before + 2 < samples.Count && samples[before + 1].TimeS <= timeS + Uplink.Rounding * link.SlotS)
        {
            before++;
        }

        var (fromS, fromDb) = samples[before];
        var (toS, toDb) = samples[before + 1];
        var way = toS > fromS ? Math.Clamp((timeS - fromS) / (toS - fromS), 0, 1) : 1;
        return double.Lerp(fromDb, toDb, way) + powerDbm - link.Settings.MaxPowerDbm;
    }

    public double ReportErrorDb(double sinrDb) =>
        link.Options.SinrNoiseDb > 0 ? link.Options.SinrNoiseDb * stream.Normal() : 0;
}
