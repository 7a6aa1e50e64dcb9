namespace UavAm.Functional;

/// <summary>The units of a message's segments.</summary>
internal readonly record struct MessageHeader(double MaxPowerDbm, double StepDb, double TickUs)
{
    public bool IsValid => Math.Abs(MaxPowerDbm) <= 200 && StepDb is >= 0.01 and <= 20 && TickUs is > 0 and <= 1e9;

    /// <summary>The age after some ticks. Both ends compute it in just this way.</summary>
    public double AgeS(double ticks) => ticks * TickUs / 1e6;

    public double Dbm(double level) => MaxPowerDbm - level * StepDb;
}
