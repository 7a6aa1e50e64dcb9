namespace UavAm.Functional;

/// <summary>
/// The running mean of some squared errors. It forgets a burst of large ones as soon as that is over.
/// </summary>
internal struct MeanSquare(double first, double count)
{
    private const int Memory = 150;
    private const int ShortMemory = 24;

    private RunningMean usual = new(first, count);
    private RunningMean lately = new(first, count);

    public readonly double Value => usual.Value;

    public readonly double Count => usual.Count;

    [MethodImpl(HotPath.Inline)]
    public void Add(double square)
    {
        lately.Add(square, ShortMemory);
        usual.Add(square, Memory);
        usual = new(Math.Min(usual.Value, 4 * lately.Value), usual.Count);
    }
}
