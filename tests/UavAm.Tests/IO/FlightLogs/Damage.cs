using UavAm.IO;

namespace UavAm.Tests;

/// <summary>What a failing card does to samples 30 to 59 of a log of 90.</summary>
internal static class Damage
{
    /// <summary>Loses, zeroes, overwrites or inserts bytes, so that the messages around them no longer fit.</summary>
    public static byte[] Of(byte[] bytes, int messageLength, Random random)
    {
        var at = random.Next(10 * messageLength);
        var count = messageLength * random.Next(1, 8) + random.Next(1, messageLength);
        var noise = new byte[count];
        random.NextBytes(noise);
        return random.Next(4) switch
        {
            0 => [.. bytes[..at], .. bytes[(at + count)..]],
            1 => [.. bytes[..at], .. new byte[count], .. bytes[(at + count)..]],
            2 => [.. bytes[..at], .. noise, .. bytes[(at + count)..]],
            _ => [.. bytes[..at], .. noise, .. bytes[at..]],
        };
    }

    public static void IsAGap(FlightLog log)
    {
        var samples = log.Motion.Stretches.SelectMany(stretch => stretch).ToList();

        Assert.Equal(ULog.Samples(0, 29), samples[..29]);
        Assert.Equal(ULog.Samples(50, 40), samples[^40..]);
        Assert.Subset(ULog.Samples(0, 90).ToHashSet(), samples.ToHashSet());
        Assert.Equal(1, log.LeftOut.Gaps);
        Assert.Contains("damaged in 1 place", Assert.Single(log.Report.Warnings));
    }
}
