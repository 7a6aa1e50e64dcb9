namespace UavAm.Functional;

/// <summary>The powers that can be sent. Level k lies k steps below the maximum.</summary>
internal sealed record PowerLevels(double MaxDbm, double StepDb, double? MinDbm)
{
    // Further below the maximum than any valid link has to spare.
    private const double DeepestDb = 400;

    // A minimum this close to a level, in steps, is on it.
    private const double OnLevel = 1e-9;

    // These spare the prepared planner a call of Math.Pow for each step.
    private readonly ValueList<double> firstRatios =
        [.. Enumerable.Range(0, 128).Select(level => Decibels.ToRatio(-level * StepDb))];

    /// <summary>The last level that is not below the minimum power.</summary>
    public int Deepest { get; } = (int)Math.Floor(((MaxDbm - MinDbm) ?? DeepestDb) / StepDb + OnLevel);

    public double MaxW { get; } = EnergyUse.Watts(MaxDbm);

    /// <summary>The power while the estimate is made.</summary>
    public double EstimationW { get; private init; }

    public static PowerLevels Of(ScenarioSettings link) =>
        new(link.MaxPowerDbm, link.PowerStepDb, link.MinPowerDbm) { EstimationW = EnergyUse.EstimationW(link) };

    public double Dbm(int level) => MaxDbm - level * StepDb;

    /// <summary>A level's share of the maximum power.</summary>
    [MethodImpl(HotPath.Inline)]
    public double Ratio(int level) =>
        level < firstRatios.Count ? firstRatios[level] : Decibels.ToRatio(-level * StepDb);

    /// <summary>The lowest level that has at least a share of the maximum power.</summary>
    public int LowestWith(double share) => share < 1 ? (int)Math.Min(-Decibels.FromRatio(share) / StepDb, Deepest) : 0;

    /// <summary>A share of the maximum power, on no level, but never under the minimum.</summary>
    public double ContinuousDbm(double share) =>
        Math.Max(MaxDbm + Decibels.FromRatio(share), MinDbm ?? double.NegativeInfinity);
}
