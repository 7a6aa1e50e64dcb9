namespace UavAm.Functional;

/// <summary>Collects any number of steps.</summary>
internal sealed class StepList(PowerLevels levels) : IStepSink
{
    private readonly Stack<PlanStep> steps = new();
    private readonly Stack<int> places = new();

    public void Add(double startS, double endS, Mode mode, int level)
    {
        steps.Push(new(startS, endS, mode.Bits, levels.Dbm(level)));
        places.Push(mode.Place);
    }

    /// <summary>The place of each step's mode, which means something only for coded ones.</summary>
    public ValueList<int> Places() => [.. places];

    public ValueList<PlanStep> InOrder() => [.. steps];
}
