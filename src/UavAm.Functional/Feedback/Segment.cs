namespace UavAm.Functional;

/// <summary>A stretch of a message's frame. Rate 0 is silence.</summary>
internal readonly record struct Segment(ulong Ticks, int Rate, ulong Level)
{
    private const ulong RatesPerLevel = 16;

    /// <summary>In version 2, the place of the mode that is sent.</summary>
    public ulong? Mode { get; init; }

    public bool IsSilent => Rate == 0;

    /// <summary>The rate and the level in one number.</summary>
    public ulong Code => RatesPerLevel * Level + (ulong)Rate;

    public static Segment OfCode(ulong ticks, ulong code) =>
        new(ticks, (int)(code % RatesPerLevel), code / RatesPerLevel);
}
