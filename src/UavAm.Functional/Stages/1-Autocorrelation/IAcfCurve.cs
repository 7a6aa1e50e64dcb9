namespace UavAm.Functional;

/// <summary>
/// An autocorrelation, as a model's staleness against age. A negative C counts as 0.
/// An implementation is a record, so that stage results compare by value.
/// </summary>
internal interface IAcfCurve
{
    /// <summary>
    /// Whether the staleness is known to be smooth from peak to peak, so that a table can stand for it.
    /// </summary>
    bool IsSmoothBetweenPeaks => true;

    double Staleness(double ageS);

    /// <summary>
    /// Rising ages that include every peak of the staleness higher than all before it. The last is
    /// <paramref name="untilS"/>, or any age at which the staleness is above <paramref name="enoughStaleness"/>.
    /// Null if the search ran out of its budget.
    /// </summary>
    IReadOnlyList<double>? Peaks(double untilS, double enoughStaleness);
}
