namespace UavAm.Simulation;

/// <summary>A trace, as the SINR at maximum power at each slot's start. Slots count from its time 0.</summary>
internal sealed class TraceChannel(ValueList<(double TimeS, double SinrDb)> samples, Uplink link) : ISlotChannel
{
    private readonly double originS = Math.Min(samples[0].TimeS, 0);
    private RandomStream stream = new(link.Options.Seed, number: 0);
    private int before;

    public long FirstSlot => (long)Math.Ceiling((samples[0].TimeS - originS) / link.SlotS - Uplink.Rounding);

    public long EndSlot { get; } =
        1 + (long)((samples[^1].TimeS - Math.Min(samples[0].TimeS, 0)) / link.SlotS + Uplink.Rounding);

    public bool HasEstimates => false;

    public bool HasReports => true;

    public static IEnumerable<ISlotChannel> Along(SinrTrace trace, Uplink link)
    {
        yield return new TraceChannel(trace.Samples, link);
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
