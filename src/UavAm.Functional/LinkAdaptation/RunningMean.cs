namespace UavAm.Functional;

/// <summary>The mean of all values so far or, once there are many, of about the last so many.</summary>
internal struct RunningMean(double value, double count)
{
    public double Value { get; private set; } = value;

    public double Count { get; private set; } = count;

    [MethodImpl(HotPath.Inline)]
    public void Add(double value, double memory)
    {
        Count = Math.Min(Count + 1, memory);
        Value += (value - Value) / Count;
    }
}
