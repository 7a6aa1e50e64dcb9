namespace UavAm.Model;

/// <summary>One point of a measured drift.</summary>
/// <param name="AgeMs">The time since the estimate.</param>
/// <param name="DriftMm">The deviation of the drone's move along the line of sight in that time.</param>
public readonly record struct DriftRow(double AgeMs, double DriftMm)
{
    private const double MostDriftMm = 1e9;

    /// <summary>What is wrong with this row, given its place in a table and the age of any row before it.</summary>
    public IEnumerable<FieldError> Faults(string place, double? ageBeforeMs) =>
    [
        .. AcfRow.AgeFaults(place, AgeMs, ageBeforeMs),
        .. FieldError.Outside($"{place}: drift_mm", DriftMm, 0, MostDriftMm),
    ];
}
