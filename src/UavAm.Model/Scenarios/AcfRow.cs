namespace UavAm.Model;

/// <summary>One measured point of an autocorrelation.</summary>
/// <param name="AgeMs">The time since the estimate.</param>
/// <param name="Correlation">C, from −1 to 1.</param>
public readonly record struct AcfRow(double AgeMs, double Correlation)
{
    /// <summary>What is wrong with this row, given its place in a table and the age of any row before it.</summary>
    public IEnumerable<FieldError> Faults(string place, double? ageBeforeMs) =>
        [.. AgeFaults(place, AgeMs, ageBeforeMs), .. FieldError.Outside($"{place}: correlation", Correlation, -1, 1)];

    internal static IEnumerable<FieldError> AgeFaults(string place, double ageMs, double? ageBeforeMs)
    {
        if (ageBeforeMs is null && ageMs != 0)
        {
            yield return FieldError.Of($"{place}: age_ms", ageMs, "0 in the first row");
        }

        if (ageBeforeMs is { } beforeMs && !(ageMs > beforeMs && ageMs <= 1e9))
        {
            var allowed = Invariant($"above the row before ({beforeMs}) and at most 1e9");
            yield return FieldError.Of($"{place}: age_ms", ageMs, allowed);
        }
    }
}
