namespace UavAm.Model;

/// <summary>One measured point of an autocorrelation.</summary>
/// <param name="AgeMs">The time since the estimate.</param>
/// <param name="Correlation">C, from −1 to 1.</param>
public readonly record struct AcfRow(double AgeMs, double Correlation)
{
    /// <summary>What is wrong with this row, given its place in a table and the age of any row before it.</summary>
    public IEnumerable<FieldError> Faults(string place, double? ageBeforeMs)
    {
        if (ageBeforeMs is null && AgeMs != 0)
        {
            yield return FieldError.Of($"{place}: age_ms", AgeMs, "0 in the first row");
        }

        if (ageBeforeMs is { } beforeMs && !(AgeMs > beforeMs && AgeMs <= 1e9))
        {
            var allowed = Invariant($"above the row before ({beforeMs}) and at most 1e9");
            yield return FieldError.Of($"{place}: age_ms", AgeMs, allowed);
        }

        if (!(Math.Abs(Correlation) <= 1))
        {
            yield return FieldError.Of($"{place}: correlation", Correlation, FieldError.Range(-1, 1));
        }
    }
}
