namespace UavAm.Functional;

/// <summary>Collects any number of steps.</summary>
internal sealed class StepList(PowerLevels levels) : IStepSink
{
    private readonly Stack<PlanStep> steps = new();

    public void Add(double startS, double endS, Mode mode, int level) =>
        steps.Push(new(startS, endS, mode.Bits, levels.Dbm(level)));

    public ValueList<PlanStep> InOrder() => [.. steps];
}
