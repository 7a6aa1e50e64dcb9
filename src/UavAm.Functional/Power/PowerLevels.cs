namespace UavAm.Functional;

/// <summary>The power levels. Level k lies k steps below the maximum.</summary>
internal sealed class PowerLevels(ScenarioSettings s)
{
    // Further below the maximum than any valid link has to spare.
    private const double DeepestDb = 400;

    private readonly double[] firstRatios = [.. Enumerable.Range(0, 128).Select(level => Decibels.ToRatio(-level * s.PowerStepDb))];

    /// <summary>The last level that is not below the minimum power.</summary>
    public int Deepest { get; } = (int)Math.Floor((s.MaxPowerDbm - s.MinPowerDbm ?? DeepestDb) / s.PowerStepDb + 1e-9);

    /// <summary>The lowest level that has at least a share of the maximum power.</summary>
    public int LowestWith(double share) =>
        share < 1 ? (int)Math.Min(-Decibels.FromRatio(share) / s.PowerStepDb, Deepest) : 0;

    public double Dbm(int level) => s.MaxPowerDbm - level * s.PowerStepDb;

    public double Ratio(int level) => level < firstRatios.Length ? firstRatios[level] : Decibels.ToRatio(-level * s.PowerStepDb);
}
