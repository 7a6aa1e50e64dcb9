namespace UavAm.Simulation;

/// <summary>One constellation over channel (3) at one SNR and one correlation.</summary>
public sealed class OperatingPoint
{
    // Noise this far above the symbols decides at random, and still fits a float.
    private const double MostCombinedVariance = 1e24;

    private OperatingPoint(Constellation constellation, ValueList<Complex> estimate, Reception reception)
    {
        Constellation = constellation;
        Estimate = estimate;
        Reception = reception;
        Amplitude = Math.Sqrt(reception.Signal / Channel.Gain(estimate.Span));
    }

    /// <summary>What is sent.</summary>
    public Constellation Constellation { get; }

    /// <summary>h(T_e).</summary>
    public ValueList<Complex> Estimate { get; }

    /// <summary>The signal and the smear.</summary>
    public Reception Reception { get; }

    /// <summary>The union bound (10).</summary>
    public double UnionBound => Bound.At(Reception);

    /// <summary>The approximation (16); null unless the constellation is PSK.</summary>
    public double? PskApproximation =>
        Constellation.Shape == ConstellationShape.Circle ? Bound.Approximation(Reception) : null;

    /// <summary>The exact bit error probability of (9); null unless it is PSK or rectangular QAM.</summary>
    public double? Exact => ExactErrors.Of(Constellation, Reception);

    /// <summary>√γ C, by which the estimate is scaled in (7) and (9).</summary>
    internal double Amplitude { get; }

    private UnionBound Bound => Functional.UnionBound.For(Constellation);

    /// <summary>γ is Es/N0 for each antenna; ε is the variance of the estimate's error.</summary>
    public static Either<PlanError, OperatingPoint> Create(
        Constellation constellation,
        ValueList<Complex> estimate,
        double snrDb,
        Correlation correlation,
        double estimationError = 0)
    {
        if (constellation is null)
        {
            return InvalidInput.Missing(nameof(constellation));
        }

        return
            from gain in InvalidInput.Or(Channel.Faults(estimate), () => Channel.Gain(estimate.Span))
            from reception in Reception.Create(snrDb, gain, correlation, estimationError)
            select new OperatingPoint(constellation, estimate, reception);
    }

    /// <summary>σ² of (8).</summary>
    internal double NoiseVariance(Complex symbol) => Reception.NoiseVariance(symbol.Norm());

    /// <summary>The noise's variance about a symbol, once the antennas are combined and scaled to the points.</summary>
    internal double CombinedVariance(Complex symbol) =>
        Math.Min(NoiseVariance(symbol) / Reception.Signal, MostCombinedVariance);
}
