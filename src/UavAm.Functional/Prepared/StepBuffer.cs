namespace UavAm.Functional;

/// <summary>Writes steps of either kind into the caller's memory, and goes on counting when that is full.</summary>
internal ref struct StepBuffer(Span<PlanStep> steps, Span<CodedStep> coded, Problem problem) : IStepSink
{
    private readonly Span<PlanStep> steps = steps;
    private readonly Span<CodedStep> coded = coded;
    private readonly PowerLevels levels = problem.Levels;
    private double sendingS;

    public int Count { get; private set; }

    public readonly int Capacity => steps.Length + coded.Length;

    /// <summary>The steps' energy in seconds at maximum power, whether or not they fit.</summary>
    public double EnergyS { get; private set; }

    /// <summary>The mean in watts of the steps.</summary>
    public readonly double MeanDbm => levels.MaxDbm + Decibels.FromRatio(EnergyS / sendingS);

    public void Add(double startS, double endS, Mode mode, int level)
    {
        if (Count < steps.Length)
        {
            steps[Count] = new(startS, endS, mode.Bits, levels.Dbm(level));
        }
        else if (Count < coded.Length)
        {
            var codeRate = problem.Modes.Table[mode.Place].CodeRate;
            coded[Count] = new(startS, endS, mode.Bits, mode.Place, codeRate, levels.Dbm(level));
        }

        Count++;
        sendingS += endS - startS;
        EnergyS += levels.Ratio(level) * (endS - startS);
    }

    /// <summary>The steps came last first.</summary>
    public readonly void PutInOrder()
    {
        steps[..Math.Min(Count, steps.Length)].Reverse();
        coded[..Math.Min(Count, coded.Length)].Reverse();
    }
}
