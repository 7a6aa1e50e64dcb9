using System.Runtime.InteropServices;

namespace UavAm.Functional;

/// <summary>
/// How the SINR follows the power. Distortion and phase noise grow with the signal, so a decibel of power may give
/// less than one of SINR. That share is learnt from the reports. A lower power is always taken to cost in full.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct PowerResponse
{
    private const double LeastShare = 0.05;
    private const double Kept = 0.99;

    private double? lastDbm;

    // What the changes of power have added to the SINR since the first report.
    private double addedDb;

    // The sums of a least-squares line through 0, for what each step of power has failed to add.
    private double stepsSquared;
    private double stepsByShortfall;

    /// <summary>Whether the last report stated its power.</summary>
    public bool IsTold { get; private set; }

    private readonly double Share => Math.Clamp(1 - stepsByShortfall / (stepsSquared + 0.5), LeastShare, 1);

    /// <summary>A report as it would be at the first power. With none stated, the power is taken as steady.</summary>
    public double AtFirstPower(double sinrDb, double? powerDbm, in Forecaster forecaster, long slot)
    {
        if (powerDbm - lastDbm is { } stepDb and not 0)
        {
            var shortfallDb = forecaster.At(slot).SinrDb + addedDb + stepDb - sinrDb;
            stepsSquared = Kept * stepsSquared + stepDb * stepDb;
            stepsByShortfall = Kept * stepsByShortfall + stepDb * shortfallDb;
            addedDb += Share * stepDb;
        }

        lastDbm = powerDbm ?? lastDbm;
        IsTold = powerDbm is not null;
        return sinrDb - addedDb;
    }

    /// <summary>What a power adds to such a report.</summary>
    public readonly double GainDb(double powerDbm)
    {
        var stepDb = IsTold ? powerDbm - lastDbm.GetValueOrDefault() : 0;
        return addedDb + (stepDb > 0 ? Share * stepDb : stepDb);
    }

    /// <summary>The lowest level that gives up no more SINR than the highest has to spare.</summary>
    public readonly double Least(PowerLevels levels, double spareDb)
    {
        var neededDb = GainDb(levels.MaxDbm) - spareDb - addedDb;
        var leastDbm = lastDbm.GetValueOrDefault() + (neededDb > 0 ? neededDb / Share : neededDb);
        return levels.Dbm((int)Math.Clamp((levels.MaxDbm - leastDbm) / levels.StepDb, 0, levels.Deepest));
    }
}
