namespace UavAm.Certify;

/// <summary>The autocorrelation at one age.</summary>
/// <param name="AgeS">The age: exactly, or for a table's row rounded up.</param>
/// <param name="Staleness">The model's loss, where a negative C counts as 0.</param>
/// <param name="Fade">An upper bound on −ln C, for the curve that needs it.</param>
internal readonly record struct Sample(double AgeS, Interval Staleness, double Fade = 0)
{
    /// <summary>From 1 − C.</summary>
    public static Sample OfGap(double ageS, Interval gap) => new(ageS, StalenessOf(gap));

    /// <summary>1 − C², from 1 − C. It rises with the gap, so each end comes from one end.</summary>
    public static Interval StalenessOf(Interval gap) => new(StalenessAt(gap.Low).Low, StalenessAt(gap.High).High);

    private static Interval StalenessAt(double gap)
    {
        if (gap >= 1)
        {
            return 1;
        }

        var positive = Interval.Exact(gap).AtLeast(0);
        return (positive * (2 - positive)).Clip(0, 1);
    }
}
