namespace UavAm.Functional;

/// <summary>Writes steps into the caller's memory, and goes on counting when that is full.</summary>
internal ref struct StepBuffer(Span<PlanStep> steps, PowerLevels levels) : IStepSink
{
    private readonly Span<PlanStep> steps = steps;
    private double sendingS;

    // The energy, in seconds at maximum power.
    private double energyS;

    public int Count { get; private set; }

    /// <summary>The mean in watts of the steps, whether or not they fit.</summary>
    public readonly double MeanDbm => levels.MaxDbm + Decibels.FromRatio(energyS / sendingS);

    public void Add(double startS, double endS, Mode mode, int level)
    {
        if (Count < steps.Length)
        {
            steps[Count] = new(startS, endS, mode.Bits, levels.Dbm(level));
        }

        Count++;
        sendingS += endS - startS;
        energyS += levels.Ratio(level) * (endS - startS);
    }

    /// <summary>The steps came last first.</summary>
    public readonly void PutInOrder() => steps[..Math.Min(Count, steps.Length)].Reverse();
}
