namespace UavAm.Functional;

/// <summary>A solver that is asked the same thing more than once while one plan is made.</summary>
internal sealed class RememberingSolver(IModeSolver solver) : IModeSolver
{
    private readonly Dictionary<(Radio Radio, double MostLoss), double?> known = [];

    public IModeBound Bound => solver.Bound;

    public double? ThresholdLoss(Radio radio) => solver.ThresholdLoss(radio);

    public double? TolerableLoss(Radio radio, double mostLoss)
    {
        if (!known.TryGetValue((radio, mostLoss), out var loss))
        {
            loss = solver.TolerableLoss(radio, mostLoss);
            known.Add((radio, mostLoss), loss);
        }

        return loss;
    }
}
