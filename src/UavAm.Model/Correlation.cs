using System.Text.Json.Serialization;

namespace UavAm.Model;

/// <summary>
/// The correlation C between the channel and its estimate, from 0 to 1. It is held as 1 − C²,
/// which keeps its digits where C rounds to 1. The default is a fresh estimate.
/// </summary>
public readonly record struct Correlation
{
    [JsonConstructor]
    private Correlation(double loss) => Loss = loss < 1 ? Math.Max(loss, 0) : 1;

    /// <summary>1 − C².</summary>
    public double Loss { get; }

    /// <summary>C.</summary>
    public double Value => Math.Sqrt(1 - Loss);

    /// <summary>From C, or an error unless that is from 0 to 1. Use this for a value that may be wrong.</summary>
    public static Either<PlanError, Correlation> Create(double value) =>
        InvalidInput.Or(FieldError.Outside("correlation", value, 0, 1), () => FromValue(value));

    /// <summary>From 1 − C², clamped to its range. NaN counts as no correlation, which is the safe side.</summary>
    public static Correlation FromLoss(double loss) => new(loss);

    /// <summary>
    /// From C, clamped without a word: 1.5 gives 1, and a negative number or NaN gives 0.
    /// <see cref="Create"/> refuses those instead.
    /// </summary>
    public static Correlation FromValue(double value) => FromLoss(value > 0 ? (1 - value) * (1 + value) : 1);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"C = {Value}");
}
