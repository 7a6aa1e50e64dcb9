namespace UavAm.Model;

/// <summary>
/// The correlation C between the channel and its estimate, from 0 to 1. It is held as 1 − C²,
/// which keeps its digits where C rounds to 1. The default is a fresh estimate.
/// </summary>
public readonly record struct Correlation
{
    // This σ² stands for no correlation at all.
    private const double MostVariance = 1e12;

    [JsonConstructor]
    private Correlation(double loss, double? largeVariance)
    {
        Deserialized.Require(FieldError.Outside("a correlation's loss", loss, 0, 1));
        Loss = loss;
        LargeVariance = largeVariance;
    }

    /// <summary>1 − C².</summary>
    public double Loss { get; }

    /// <summary>C.</summary>
    public double Value => LargeVariance is { } variance ? Math.Exp(-variance / 2) : Math.Sqrt(1 - Loss);

    /// <summary>σ² = −ln C², without forming 1 − loss.</summary>
    internal double Variance => LargeVariance ?? Math.Min(2 * Math.Atanh(Loss / (2 - Loss)), MostVariance);

    /// <summary>A common phase may have a σ² for which 1 − C² rounds to 1, so one above 1 is held too.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal double? LargeVariance { get; }

    /// <summary>From C, or an error unless that is from 0 to 1. Use this for a value that may be wrong.</summary>
    public static Either<PlanError, Correlation> Create(double value) =>
        InvalidInput.Or(FieldError.Outside("correlation", value, 0, 1), () => FromValue(value));

    /// <summary>From C.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 0 to 1.</exception>
    public static Correlation FromValue(double value) => FromLoss((1 - Share(value, nameof(value))) * (1 + value));

    /// <summary>From 1 − C².</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 0 to 1.</exception>
    public static Correlation FromLoss(double loss) => new(Share(loss, nameof(loss)), largeVariance: null);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"C = {Value}");

    /// <summary>From σ² = −ln C². With h = tanh(σ²/2), the loss is 2h/(1 + h), in which nothing cancels.</summary>
    internal static Correlation FromVariance(double variance)
    {
        var half = Math.Tanh(variance / 2);
        return new(2 * half / (1 + half), variance > 1 ? Math.Min(variance, MostVariance) : null);
    }

    private static double Share(double share, string name) => share is >= 0 and <= 1
        ? share
        : throw new ArgumentOutOfRangeException(name, share, "It must be a number from 0 to 1.");
}
