using System.Text.Json.Serialization;

namespace UavAm.Model;

/// <summary>How long one rate lasts at maximum power.</summary>
/// <param name="Rate">n, in bits per symbol.</param>
/// <param name="Correlation">C_n of (5), the least correlation at which it meets the threshold.</param>
/// <param name="AgeS">t_n − T_e of (6), the age at which the channel first falls to C_n, or the horizon.</param>
public readonly record struct RateThreshold(int Rate, Correlation Correlation, double AgeS)
{
    /// <summary>For a coded mode, its place in the scenario's table.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Mode { get; init; }
}
